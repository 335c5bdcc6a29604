package org.isacbench.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.random.RandomGenerator;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;

/** Seeded vectors and matrices, and their comparison. */
public final class Samples {
    private Samples() {}

    public static ComplexVector vector(RandomGenerator random, int length) {
        return new ComplexVector(
                random.doubles(length, -1, 1).toArray(),
                random.doubles(length, -1, 1).toArray());
    }

    public static ComplexMatrix matrix(RandomGenerator random, int rows, int columns) {
        return new ComplexMatrix(rows, columns, i -> vector(random, columns));
    }

    public static void assertClose(ComplexVector actual, ComplexVector expected) {
        assertThat(actual.copy().addScaled(-1, expected).energy()).isLessThanOrEqualTo(1e-18 * (1 + expected.energy()));
    }

    public static void assertClose(ComplexMatrix actual, ComplexMatrix expected) {
        assertThat(actual.rows()).isEqualTo(expected.rows());
        for (int i = 0; i < expected.rows(); i++) {
            assertClose(actual.row(i), expected.row(i));
        }
    }
}

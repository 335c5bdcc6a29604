package org.isacbench.numerics.linear;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FourierTransformTest {
    @ParameterizedTest
    @CsvSource({"8, 1", "8, 13", "16, 5", "32, 32", "1024, 207"})
    void bothKernelsGiveTheDefiningSums(int size, int count) {
        Random random = new Random(size + count);
        int[] positions = random.ints(count, -size, 2 * size).toArray();
        ComplexVector values = new ComplexVector(
                random.doubles(count, -1, 1).toArray(),
                random.doubles(count, -1, 1).toArray());
        ComplexVector expected = new ComplexVector(size);
        for (int k = 0; k < size; k++) {
            for (int i = 0; i < count; i++) {
                expected.add(k, values.get(i).times(Complex.phasor(2 * Math.PI * positions[i] * k / size)));
            }
        }
        FourierTransform transform = new FourierTransform(size, positions);

        assertThat(transform
                        .apply(values, expected.copy())
                        .addScaled(-1, expected)
                        .energy())
                .isLessThan(1e-22 * expected.energy());
        assertThat(transform
                        .applyScalar(values, expected.copy())
                        .addScaled(-1, expected)
                        .energy())
                .isLessThan(1e-22 * expected.energy());
    }
}

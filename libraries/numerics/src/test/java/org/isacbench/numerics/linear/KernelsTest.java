package org.isacbench.numerics.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.isacbench.numerics.Samples;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KernelsTest {
    private final Kernels vector = new VectorKernels();
    private final Kernels rows = new RowKernels();

    @ParameterizedTest
    @ValueSource(ints = {1, 13, 207})
    void exponentialsEqualTheLibrarys(int length) {
        double[] logs = new SplittableRandom(length).doubles(length, -70, 0).toArray();
        double[] byVector = logs.clone();
        double[] byRow = logs.clone();
        vector.exponentiate(byVector);
        rows.exponentiate(byRow);
        assertThat(byVector).isEqualTo(byRow);
        for (int i = 0; i < length; i++) {
            assertThat(byRow[i]).isCloseTo(Math.exp(Math.max(logs[i], Exponential.LEAST)), withinPercentage(1e-7));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 13, 64, 207})
    void vectorKernelsEqualRowKernels(int length) {
        RandomGenerator random = new SplittableRandom(length);
        ComplexVector x = Samples.vector(random, length);
        ComplexVector y = Samples.vector(random, length);
        List<ComplexVector> results = new ArrayList<>();
        for (Kernels kernels : List.of(vector, rows)) {
            ComplexVector target = y.copy();
            kernels.addScaled(target, 0.3, -1.7, x, length);
            kernels.addScaled(target.re, 0.9, x.im, length / 2);
            kernels.addProduct(target, x, 1, y);
            kernels.addProduct(target, y, -1, x);
            results.add(target);
        }
        Samples.assertClose(results.get(0), results.get(1));
        assertThat(vector.dot(x, y, length)
                        .plus(rows.dot(x, y, length).times(-1))
                        .energy())
                .isLessThan(1e-24);
        assertThat(vector.dot(x.re, y.im, length)).isCloseTo(rows.dot(x.re, y.im, length), within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 13, 64, 207, 3300})
    void powersEqualSinesAndCosines(int length) {
        ComplexVector x = Samples.vector(new SplittableRandom(length), length);
        ComplexVector powers = new ComplexVector(length);
        for (int n = 0; n < length; n++) {
            powers.set(n, Complex.phasor(0.7 * n));
        }
        for (Kernels kernels : List.of(vector, rows)) {
            ComplexVector sum = new ComplexVector(2).set(1, powers.dot(x).times(new Complex(-0.3, 2)));
            kernels.addPolynomial(sum, 1, 0.3, -2, x, Math.cos(0.7), -Math.sin(0.7));
            assertThat(sum.energy()).isLessThan(1e-17);
            ComplexVector target = x.copy();
            kernels.addPowers(target, 0.3, -2, Math.cos(0.7), Math.sin(0.7));
            Samples.assertClose(target, x.copy().addScaled(new Complex(0.3, -2), powers));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 13, 207})
    void dotTilesEqualTheTextbookSum(int length) {
        ComplexMatrix matrix = Samples.matrix(new SplittableRandom(length), 9, length);
        double[][] x = IntStream.range(0, 9).mapToObj(i -> matrix.row(i).re).toArray(double[][]::new);
        for (Kernels kernels : List.of(vector, rows)) {
            double[] tile = new double[16];
            kernels.dotTile(x, 1, x, 5, 2, length, tile);
            for (int entry = 0; entry < 16; entry++) {
                double[] left = x[1 + entry / 4];
                double[] right = x[5 + entry % 4];
                assertThat(tile[entry])
                        .isCloseTo(
                                IntStream.range(2, length)
                                        .mapToDouble(l -> left[l] * right[l])
                                        .sum(),
                                within(1e-12));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "1,1,1",
        "5,13,3",
        "4,131,9",
        "131,2,7",
        "3,0,2",
        "0,3,2",
        "2,3,0",
        "7,67,7",
        "25,65,43",
        "2,64,139",
        "3,515,70",
        "3,2,2051"
    })
    void productsInEveryFormEqualTheTextbookSum(int height, int inner, int width) {
        RandomGenerator random = new SplittableRandom(inner);
        ComplexMatrix left = Samples.matrix(random, height, inner);
        ComplexMatrix right = Samples.matrix(random, inner, width);
        ComplexMatrix start = Samples.matrix(random, height, width);
        ComplexMatrix expected = start.copy();
        for (int i = 0; i < height * width; i++) {
            for (int l = 0; l < inner; l++) {
                expected.row(i / width).add(i % width, left.get(i / width, l).times(right.get(l, i % width)));
            }
        }
        for (Kernels kernels : List.of(vector, rows)) {
            for (MatrixForm a : MatrixForm.values()) {
                for (MatrixForm b : MatrixForm.values()) {
                    ComplexMatrix target = start.copy();
                    kernels.addMatrixProduct(target, left.in(a), a, right.in(b), b);
                    Samples.assertClose(target, expected);
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"5,7,3", "3,41,5", "26,70,11"})
    void aProductDoesNotDependOnThoseBeforeIt(int height, int inner, int width) {
        RandomGenerator random = new SplittableRandom(inner);
        ComplexMatrix left = Samples.matrix(random, height, inner);
        ComplexMatrix right = Samples.matrix(random, width, inner);
        ComplexMatrix first = left.dotRows(right);
        ComplexMatrix spoilt = Samples.matrix(random, 64, 64).scale(Double.NaN);
        assertThat(Samples.matrix(random, 1, 64).times(spoilt).energy()).isNaN();
        assertThat(left.dotRows(right).addScaled(-1, first).energy()).isZero();
    }
}

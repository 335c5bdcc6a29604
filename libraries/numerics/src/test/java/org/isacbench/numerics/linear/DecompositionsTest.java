package org.isacbench.numerics.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.isacbench.numerics.Samples;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojalgo.matrix.MatrixC128;
import org.ojalgo.matrix.MatrixR064;
import org.ojalgo.scalar.ComplexNumber;

class DecompositionsTest {
    private static ComplexMatrix positiveDefinite(long seed, int size) {
        ComplexMatrix root = Samples.matrix(new SplittableRandom(seed), size, size + 2);
        return root.dotRows(root).addToDiagonal(i -> 0.1);
    }

    private static MatrixC128 oracle(ComplexMatrix matrix) {
        MatrixC128.DenseReceiver receiver = MatrixC128.FACTORY.newDenseBuilder(matrix.rows(), matrix.columns());
        for (int i = 0; i < matrix.rows(); i++) {
            for (int j = 0; j < matrix.columns(); j++) {
                receiver.set(
                        i,
                        j,
                        ComplexNumber.of(matrix.get(i, j).re(), matrix.get(i, j).im()));
            }
        }
        return receiver.get();
    }

    @Property(tries = 20, seed = "1")
    void complexInversesEqualOjAlgos(@ForAll long seed, @ForAll @IntRange(min = 1, max = 11) int size) {
        ComplexMatrix matrix = positiveDefinite(seed, size);
        MatrixC128 expected = oracle(matrix).invert();
        double logDeterminant = Math.log(oracle(matrix).getDeterminant().getReal());

        ComplexCholesky cholesky = new ComplexCholesky(matrix.copy());
        HermitianBatch batch =
                new HermitianBatch(size, 9, (i, j) -> ComplexVector.of(Collections.nCopies(9, matrix.get(i, j))));

        assertThat(oracle(cholesky.inverse()).subtract(expected).norm()).isLessThan(1e-9);
        assertThat(cholesky.logDeterminant()).isCloseTo(logDeterminant, within(1e-9));
        assertThat(batch.invert()).isCloseTo(9 * logDeterminant, within(1e-8));
        Samples.assertClose(
                new ComplexMatrix(
                        size,
                        size,
                        i -> ComplexVector.of(IntStream.range(0, size)
                                .mapToObj(j -> batch.at(i, j).get(8))
                                .toList())),
                cholesky.inverse());
    }

    @Property(tries = 20, seed = "2")
    void realCholeskyEqualsOjAlgos(@ForAll long seed, @ForAll @IntRange(min = 1, max = 37) int size) {
        ComplexMatrix complex = positiveDefinite(seed, size);
        double[][] matrix =
                IntStream.range(0, size).mapToObj(i -> complex.row(i).re).toArray(double[][]::new);
        MatrixR064.DenseReceiver receiver = MatrixR064.FACTORY.newDenseBuilder(size, size);
        IntStream.range(0, size * size).forEach(i -> receiver.set(i / size, i % size, matrix[i / size][i % size]));
        double[][] expected = receiver.get().invert().toRawCopy2D();

        RealCholesky cholesky = new RealCholesky(matrix);

        for (int i = 0; i < size; i++) {
            double[] unit = new double[size];
            unit[i] = 1;
            assertThat(cholesky.inverse()[i]).containsExactly(expected[i], within(1e-9));
            assertThat(cholesky.solve(unit)).containsExactly(expected[i], within(1e-9));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-16, 1e12})
    void eigenpairsSatisfyTheirEquationAtAnyScale(double scale) {
        ComplexMatrix matrix = positiveDefinite(3, 9);
        HermitianEigen eigen = HermitianEigen.of(matrix.copy().scale(scale));
        ComplexMatrix vectors = eigen.leading(9);

        double[] values = eigen.values();
        assertThat(Arrays.stream(values).boxed()).isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(HermitianEigen.valuesOf(matrix.copy().scale(scale))).containsExactly(values, within(1e-9 * scale));
        Samples.assertClose(
                ComplexMatrix.product(vectors, MatrixForm.PLAIN, matrix, MatrixForm.TRANSPOSE),
                new ComplexMatrix(9, 9, i -> vectors.row(i).copy().scale(values[i] / scale)));
        Samples.assertClose(vectors.dotRows(vectors), new ComplexMatrix(9, 9).addToDiagonal(i -> 1));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 19})
    void eigenvectorsRebuildDiagonalSingularAndIndefiniteMatrices(int size) {
        ComplexMatrix column = Samples.matrix(new SplittableRandom(size), size, 1);
        ComplexMatrix exchange =
                new ComplexMatrix(size, size, i -> new ComplexVector(size).set(size - 1 - i, Complex.ONE));
        for (ComplexMatrix matrix : List.of(
                new ComplexMatrix(size, size),
                new ComplexMatrix(size, size).addToDiagonal(i -> i % 3),
                exchange,
                column.dotRows(column),
                positiveDefinite(size, size).addToDiagonal(i -> -size))) {
            HermitianEigen eigen = HermitianEigen.of(matrix);
            ComplexMatrix vectors = eigen.leading(size);
            ComplexMatrix scaled =
                    vectors.in(MatrixForm.TRANSPOSE).timesColumns(new ComplexVector(eigen.values(), new double[size]));
            assertThat(scaled.times(vectors.in(MatrixForm.CONJUGATE))
                            .addScaled(-1, matrix)
                            .energy())
                    .isLessThan(1e-20);
            assertThat(vectors.dotRows(vectors).addToDiagonal(i -> -1).energy()).isLessThan(1e-24);
        }
    }
}

package org.isacbench.numerics.linear;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ojalgo.OjAlgoUtils;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;

/**
 * The eigenvalues, largest first, and eigenvectors of a Hermitian matrix. ojAlgo gets its real {@link Tridiagonal}
 * form, because it is many times slower on complex numbers.
 */
public final class HermitianEigen {
    static {
        // ojAlgo otherwise prints a notice on standard output, which is kept for results.
        System.setProperty("shut.up.ojAlgo", "true");
        OjAlgoUtils.limitThreadsTo(1);
    }

    private final int size;
    private final double[] values;
    private final int[] order;
    private final Tridiagonal reduced;
    private final Eigenvalue<Double> decomposition;

    private HermitianEigen(ComplexMatrix matrix, boolean withVectors) {
        size = matrix.rows();
        // ojAlgo's tolerances are absolute: at a tiny scale it reports success with wrong results.
        double scale = Math.max(Math.sqrt(matrix.energy()), Double.MIN_NORMAL);
        reduced = new Tridiagonal(matrix.copy().scale(1 / scale));
        R064Store real = R064Store.FACTORY.make(size, size);
        for (int i = 0; i < size; i++) {
            real.set(i, i, reduced.diagonal[i]);
            if (i > 0) {
                real.set(i, i - 1, reduced.beside[i]);
                real.set(i - 1, i, reduced.beside[i]);
            }
        }
        decomposition = Eigenvalue.R064.make(real, true);
        if (!(withVectors ? decomposition.decompose(real) : decomposition.computeValuesOnly(real))) {
            throw new ArithmeticException("the eigendecomposition of a " + matrix + " matrix failed");
        }
        double[] unsorted = new double[size];
        decomposition.getEigenvalues(unsorted, Optional.empty());
        order = IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -unsorted[i]))
                .mapToInt(Integer::intValue)
                .toArray();
        values = Arrays.stream(order).mapToDouble(i -> scale * unsorted[i]).toArray();
    }

    public static HermitianEigen of(ComplexMatrix matrix) {
        return new HermitianEigen(matrix, true);
    }

    public static double[] valuesOf(ComplexMatrix matrix) {
        return new HermitianEigen(matrix, false).values;
    }

    public double[] values() {
        return values.clone();
    }

    /** Returns orthonormal eigenvectors of the largest eigenvalues, as rows. */
    public ComplexMatrix leading(int count) {
        MatrixStore<Double> vectors = decomposition.getV();
        return new ComplexMatrix(
                Math.min(count, size),
                size,
                i -> reduced.restore(vectors.sliceColumn(order[i]).toRawCopy1D()));
    }
}

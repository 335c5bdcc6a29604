package org.isacbench.numerics.linear;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ojalgo.OjAlgoUtils;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;

/**
 * The eigenvalues, largest first, and eigenvectors of a Hermitian matrix. It decomposes the real matrix
 * [Re -Im; Im Re], which ojAlgo does several times faster than the complex one, and which has each eigenvalue twice.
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
    private final Eigenvalue<Double> decomposition;

    private HermitianEigen(ComplexMatrix matrix, boolean withVectors) {
        size = matrix.rows();
        // ojAlgo's tolerances are absolute: at a tiny scale it reports success with wrong results.
        double scale = Math.max(Math.sqrt(matrix.energy()), Double.MIN_NORMAL);
        R064Store embedding = R064Store.FACTORY.make(2 * size, 2 * size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                double re = matrix.row(i).re[j] / scale;
                double im = matrix.row(i).im[j] / scale;
                embedding.set(i, j, re);
                embedding.set(size + i, size + j, re);
                embedding.set(size + i, j, im);
                embedding.set(i, size + j, -im);
            }
        }
        decomposition = Eigenvalue.R064.make(embedding, true);
        if (!(withVectors ? decomposition.decompose(embedding) : decomposition.computeValuesOnly(embedding))) {
            throw new ArithmeticException("the eigendecomposition of a " + matrix + " matrix failed");
        }
        double[] doubled = new double[2 * size];
        decomposition.getEigenvalues(doubled, Optional.empty());
        order = IntStream.range(0, 2 * size)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -doubled[i]))
                .mapToInt(Integer::intValue)
                .toArray();
        values = IntStream.range(0, size)
                .mapToDouble(i -> scale * doubled[order[2 * i]])
                .toArray();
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
        OrthonormalBasis basis = new OrthonormalBasis(size);
        for (int i = 0; i < order.length && basis.size() < count; i++) {
            ComplexVector vector = new ComplexVector(size);
            for (int j = 0; j < size; j++) {
                vector.re[j] = vectors.doubleValue(j, order[i]);
                vector.im[j] = vectors.doubleValue(size + j, order[i]);
            }
            // Each eigenvector appears twice, the second time multiplied by j.
            basis.extend(vector, 0.25 / size);
        }
        return basis.rows();
    }
}

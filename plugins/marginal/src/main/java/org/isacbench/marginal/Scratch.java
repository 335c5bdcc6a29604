package org.isacbench.marginal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;

/**
 * Lends zeroed arrays for intermediate results, so that the hundreds of evaluations of one search share a few megabytes
 * that stay in the cache. Nothing that it lent may be used once it is closed. It serves one thread.
 */
final class Scratch implements AutoCloseable {
    private final Map<Integer, List<ComplexVector>> freeByLength;
    private final List<ComplexMatrix> lent = new ArrayList<>();

    Scratch() {
        this(new HashMap<>());
    }

    private Scratch(Map<Integer, List<ComplexVector>> freeByLength) {
        this.freeByLength = freeByLength;
    }

    /** Returns a lender that draws on the same store, and is closed by itself. */
    Scratch open() {
        return new Scratch(freeByLength);
    }

    ComplexMatrix matrix(int rows, int columns) {
        List<ComplexVector> free = free(columns);
        ComplexMatrix matrix = new ComplexMatrix(
                rows,
                columns,
                i -> free.isEmpty()
                        ? new ComplexVector(columns)
                        : free.remove(free.size() - 1).clear());
        lent.add(matrix);
        return matrix;
    }

    ComplexVector vector(int length) {
        return matrix(1, length).row(0);
    }

    ComplexMatrix product(ComplexMatrix left, MatrixForm leftForm, ComplexMatrix right, MatrixForm rightForm) {
        return matrix(leftForm.rows(left), rightForm.columns(right)).addProduct(left, leftForm, right, rightForm);
    }

    ComplexMatrix selectColumns(ComplexMatrix matrix, int[] columns) {
        ComplexMatrix selected = matrix(matrix.rows(), columns.length);
        for (int i = 0; i < matrix.rows(); i++) {
            ComplexVector from = matrix.row(i);
            ComplexVector to = selected.row(i);
            for (int j = 0; j < columns.length; j++) {
                to.re[j] = from.re[columns[j]];
                to.im[j] = from.im[columns[j]];
            }
        }
        return selected;
    }

    private List<ComplexVector> free(int length) {
        return freeByLength.computeIfAbsent(length, unused -> new ArrayList<>());
    }

    @Override
    public void close() {
        for (ComplexMatrix matrix : lent) {
            List<ComplexVector> free = free(matrix.columns());
            for (int i = matrix.rows() - 1; i >= 0; i--) {
                free.add(matrix.row(i));
            }
        }
        lent.clear();
    }
}

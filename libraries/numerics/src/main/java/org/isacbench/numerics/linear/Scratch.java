package org.isacbench.numerics.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Lends zeroed arrays for intermediate results, so that the hundreds of evaluations of one search share a few megabytes
 * that stay in the cache. Nothing that it lent may be used once it is closed. It serves one thread.
 */
public final class Scratch implements AutoCloseable {
    /** The free vectors, by their length. */
    private static final class Store {
        private int[] lengths = new int[0];
        private final List<List<ComplexVector>> stacks = new ArrayList<>();

        List<ComplexVector> of(int length) {
            int place = Arrays.binarySearch(lengths, length);
            if (place < 0) {
                place = -place - 1;
                lengths = Arrays.copyOf(lengths, lengths.length + 1);
                System.arraycopy(lengths, place, lengths, place + 1, lengths.length - 1 - place);
                lengths[place] = length;
                stacks.add(place, new ArrayList<>());
            }
            return stacks.get(place);
        }
    }

    private final Store store;
    private final List<ComplexVector> lent = new ArrayList<>();

    public Scratch() {
        this(new Store());
    }

    private Scratch(Store store) {
        this.store = store;
    }

    /** Returns a lender that draws on the same store, and is closed by itself. */
    public Scratch open() {
        return new Scratch(store);
    }

    public ComplexVector vector(int length) {
        List<ComplexVector> free = store.of(length);
        ComplexVector vector = free.isEmpty()
                ? new ComplexVector(length)
                : free.remove(free.size() - 1).clear();
        lent.add(vector);
        return vector;
    }

    public ComplexMatrix matrix(int rows, int columns) {
        return new ComplexMatrix(rows, columns, i -> vector(columns));
    }

    public ComplexMatrix product(ComplexMatrix left, MatrixForm leftForm, ComplexMatrix right, MatrixForm rightForm) {
        return matrix(leftForm.rows(left), rightForm.columns(right)).addProduct(left, leftForm, right, rightForm);
    }

    public ComplexMatrix selectColumns(ComplexMatrix matrix, int[] columns) {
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

    @Override
    public void close() {
        while (!lent.isEmpty()) {
            ComplexVector vector = lent.remove(lent.size() - 1);
            store.of(vector.length()).add(vector);
        }
    }
}

package org.isacbench.numerics.linear;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/** A complex matrix, stored as rows that other matrices may share. */
public final class ComplexMatrix {
    private final ComplexVector[] rows;
    private final int columns;

    public ComplexMatrix(int rows, int columns) {
        this(rows, columns, row -> new ComplexVector(columns));
    }

    /** Makes a matrix of the given rows, without copying them. */
    public ComplexMatrix(int rows, int columns, IntFunction<ComplexVector> row) {
        this.rows = new ComplexVector[rows];
        this.columns = columns;
        Arrays.setAll(this.rows, row);
    }

    /** Returns matrices with equally many rows as one, from left to right. */
    public static ComplexMatrix sideBySide(List<ComplexMatrix> parts) {
        ComplexMatrix whole = new ComplexMatrix(
                parts.get(0).rows(),
                parts.stream().mapToInt(ComplexMatrix::columns).sum());
        int first = 0;
        for (ComplexMatrix part : parts) {
            for (int i = 0; i < part.rows(); i++) {
                System.arraycopy(part.row(i).re, 0, whole.row(i).re, first, part.columns());
                System.arraycopy(part.row(i).im, 0, whole.row(i).im, first, part.columns());
            }
            first += part.columns();
        }
        return whole;
    }

    /** Returns the product of two matrices, each in the given form. */
    public static ComplexMatrix product(
            ComplexMatrix left, MatrixForm leftForm, ComplexMatrix right, MatrixForm rightForm) {
        return new ComplexMatrix(leftForm.rows(left), rightForm.columns(right))
                .addProduct(left, leftForm, right, rightForm);
    }

    public ComplexMatrix addProduct(
            ComplexMatrix left, MatrixForm leftForm, ComplexMatrix right, MatrixForm rightForm) {
        if (leftForm.columns(left) != rightForm.rows(right)
                || leftForm.rows(left) != rows()
                || rightForm.columns(right) != columns) {
            throw new IllegalArgumentException(
                    leftForm + " " + left + " times " + rightForm + " " + right + " is not " + this);
        }
        Kernels.BEST.addMatrixProduct(this, left, leftForm, right, rightForm);
        return this;
    }

    public ComplexMatrix times(ComplexMatrix right) {
        return product(this, MatrixForm.PLAIN, right, MatrixForm.PLAIN);
    }

    /** Returns this with each column multiplied by its own factor. */
    public ComplexMatrix timesColumns(ComplexVector factors) {
        return new ComplexMatrix(rows(), columns, i -> rows[i].times(factors));
    }

    /** Returns this ⊙ other. */
    public ComplexMatrix timesEntries(ComplexMatrix other) {
        return new ComplexMatrix(rows(), columns, i -> rows[i].times(other.rows[i]));
    }

    /** Returns the inner product of each row with a vector, conj(this)·vector. */
    public ComplexVector dotRows(ComplexVector vector) {
        ComplexVector result = new ComplexVector(rows());
        for (int i = 0; i < rows.length; i++) {
            result.set(i, rows[i].dot(vector));
        }
        return result;
    }

    /** Returns the inner product of each of these rows with each of the other's, conj(this)·otherᵀ. */
    public ComplexMatrix dotRows(ComplexMatrix other) {
        return product(this, MatrixForm.CONJUGATE, other, MatrixForm.TRANSPOSE);
    }

    /** Returns the inner product of each column with the other matrix's column in the same place. */
    public ComplexVector dotColumns(ComplexMatrix other) {
        ComplexVector sum = new ComplexVector(columns);
        for (int i = 0; i < rows.length; i++) {
            sum.addConjugateProduct(rows[i], other.rows[i]);
        }
        return sum;
    }

    /** Returns the sum of the rows with these weights, thisᵀ·weights. */
    public ComplexVector combineRows(ComplexVector weights) {
        return combineRows(weights, new ComplexVector(columns));
    }

    /** Adds that sum to a vector, and returns it. */
    public ComplexVector combineRows(ComplexVector weights, ComplexVector result) {
        for (int i = 0; i < rows.length; i++) {
            Kernels.BEST.addScaled(result, weights.re[i], weights.im[i], rows[i], columns);
        }
        return result;
    }

    public int rows() {
        return rows.length;
    }

    public int columns() {
        return columns;
    }

    /** Returns the row itself, not a copy. */
    public ComplexVector row(int i) {
        return rows[i];
    }

    public ComplexVector column(int j) {
        ComplexVector column = new ComplexVector(rows.length);
        for (int i = 0; i < rows.length; i++) {
            column.re[i] = rows[i].re[j];
            column.im[i] = rows[i].im[j];
        }
        return column;
    }

    public Complex get(int i, int j) {
        return rows[i].get(j);
    }

    /** Returns a matrix that shares these rows. */
    public ComplexMatrix selectRows(int[] indices) {
        return new ComplexMatrix(indices.length, columns, i -> rows[indices[i]]);
    }

    /** Sets every entry to 0, so that a hot loop can use this matrix again. */
    public ComplexMatrix clear() {
        for (ComplexVector row : rows) {
            row.clear();
        }
        return this;
    }

    public ComplexMatrix copy() {
        return new ComplexMatrix(rows(), columns, i -> rows[i].copy());
    }

    /** Returns a copy in the given form. */
    public ComplexMatrix in(MatrixForm form) {
        return new ComplexMatrix(form.rows(this), form.columns(this), i -> {
            ComplexVector row = form.transposed ? column(i) : rows[i];
            return form.imaginarySign < 0 ? row.conjugate() : row.copy();
        });
    }

    public ComplexMatrix scale(double factor) {
        for (ComplexVector row : rows) {
            row.scale(factor);
        }
        return this;
    }

    public ComplexMatrix addScaled(double factor, ComplexMatrix other) {
        for (int i = 0; i < rows.length; i++) {
            rows[i].addScaled(factor, other.rows[i]);
        }
        return this;
    }

    /** Adds a smaller matrix to the entries in these rows and columns. */
    public ComplexMatrix addAt(int[] rowIndices, int[] columnIndices, ComplexMatrix piece) {
        for (int i = 0; i < rowIndices.length; i++) {
            ComplexVector target = rows[rowIndices[i]];
            ComplexVector source = piece.rows[i];
            for (int j = 0; j < columnIndices.length; j++) {
                target.re[columnIndices[j]] += source.re[j];
                target.im[columnIndices[j]] += source.im[j];
            }
        }
        return this;
    }

    public ComplexMatrix addToDiagonal(IntToDoubleFunction value) {
        for (int i = 0; i < rows.length; i++) {
            rows[i].re[i] += value.applyAsDouble(i);
        }
        return this;
    }

    /** Returns the real part of the trace. */
    public double trace() {
        double sum = 0;
        for (int i = 0; i < rows.length; i++) {
            sum += rows[i].re[i];
        }
        return sum;
    }

    /** Returns the squared Frobenius norm. */
    public double energy() {
        double sum = 0;
        for (ComplexVector row : rows) {
            sum += row.energy();
        }
        return sum;
    }

    @Override
    public String toString() {
        return rows() + "x" + columns;
    }
}

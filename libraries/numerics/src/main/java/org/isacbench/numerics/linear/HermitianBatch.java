package org.isacbench.numerics.linear;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Many small Hermitian matrices, one for each subcarrier, stored so that loops run across the subcarriers. */
public final class HermitianBatch {
    private final int size;
    private final int count;
    private final ComplexVector[] entries;

    /** Computes one entry of every matrix. */
    @FunctionalInterface
    public interface Entries {
        ComplexVector at(int row, int column);
    }

    /** Makes count matrices of a size, asking only for the upper triangle. */
    public HermitianBatch(int size, int count, Entries upper) {
        this.size = size;
        this.count = count;
        entries = new ComplexVector[size * size];
        for (int i = 0; i < size; i++) {
            for (int j = i; j < size; j++) {
                ComplexVector entry = upper.at(i, j);
                entries[i * size + j] = entry;
                if (j > i) {
                    entries[j * size + i] = entry.conjugate();
                }
            }
        }
    }

    public static HermitianBatch zeros(int size, int count) {
        return new HermitianBatch(size, count, (i, j) -> new ComplexVector(count));
    }

    /** Returns one entry of every matrix, not a copy. */
    public ComplexVector at(int row, int column) {
        return entries[row * size + column];
    }

    public int size() {
        return size;
    }

    /** Multiplies each column of the argument by its own matrix. */
    public ComplexMatrix times(ComplexMatrix columns) {
        return new ComplexMatrix(size, count, i -> {
            ComplexVector sum = new ComplexVector(count);
            for (int j = 0; j < size; j++) {
                sum.addProduct(at(i, j), columns.row(j));
            }
            return sum;
        });
    }

    /** Returns D·this·D, where diagonal[i] holds entry i of every D. */
    public HermitianBatch scaled(double[][] diagonal) {
        return new HermitianBatch(
                size, count, (i, j) -> at(i, j).copy().scale(diagonal[i]).scale(diagonal[j]));
    }

    /** Returns factor·this plus a diagonal that is the same in every matrix. */
    public HermitianBatch affine(double factor, IntToDoubleFunction diagonal) {
        return new HermitianBatch(size, count, (i, j) -> {
            ComplexVector entry = at(i, j).copy().scale(factor);
            if (i == j) {
                double shift = diagonal.applyAsDouble(i);
                for (int n = 0; n < count; n++) {
                    entry.re[n] += shift;
                }
            }
            return entry;
        });
    }

    /**
     * Inverts positive definite matrices in place by Gauss-Jordan elimination.
     *
     * @return the sum of the logarithms of their determinants before inversion
     */
    public double invert() {
        return invert(true);
    }

    /** Inverts as {@link #invert()} does, without the cost of the logarithms. */
    public void invertQuickly() {
        invert(false);
    }

    private double invert(boolean withDeterminant) {
        double logDeterminant = 0;
        double[] reciprocal = new double[count];
        for (int p = 0; p < size; p++) {
            ComplexVector pivot = at(p, p);
            logDeterminant += withDeterminant ? sumOfLogs(pivot.re) : 0;
            for (int n = 0; n < count; n++) {
                reciprocal[n] = 1 / pivot.re[n];
            }
            Arrays.fill(pivot.re, 1);
            Arrays.fill(pivot.im, 0);
            for (int j = 0; j < size; j++) {
                at(p, j).scale(reciprocal);
            }
            for (int i = 0; i < size; i++) {
                if (i != p) {
                    ComplexVector factor = at(i, p).scale(-1);
                    entries[i * size + p] = new ComplexVector(count);
                    for (int j = 0; j < size; j++) {
                        at(i, j).addProduct(factor, at(p, j));
                    }
                }
            }
        }
        return logDeterminant;
    }

    /** Takes one logarithm for every eight values, whose product stays far inside a double's range. */
    private static double sumOfLogs(double[] values) {
        double sum = 0;
        for (int start = 0; start < values.length; start += 8) {
            double product = 1;
            for (int n = start; n < Math.min(values.length, start + 8); n++) {
                product *= values[n];
            }
            sum += Math.log(product);
        }
        return sum;
    }
}

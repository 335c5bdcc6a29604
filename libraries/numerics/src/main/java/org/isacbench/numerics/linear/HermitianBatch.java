package org.isacbench.numerics.linear;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;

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
        this(size, count, upper, ComplexVector::conjugate);
    }

    /** Makes the same with the lower triangle on loan. */
    public HermitianBatch(int size, int count, Entries upper, Scratch scratch) {
        this(size, count, upper, entry -> scratch.vector(count).setScaled(1, -1, entry));
    }

    private HermitianBatch(int size, int count, Entries upper, UnaryOperator<ComplexVector> conjugate) {
        this.size = size;
        this.count = count;
        entries = new ComplexVector[size * size];
        for (int i = 0; i < size; i++) {
            for (int j = i; j < size; j++) {
                ComplexVector entry = upper.at(i, j);
                entries[i * size + j] = entry;
                if (j > i) {
                    entries[j * size + i] = conjugate.apply(entry);
                }
            }
        }
    }

    private HermitianBatch(HermitianBatch shared) {
        size = shared.size;
        count = shared.count;
        entries = shared.entries.clone();
    }

    /** Returns this plus a diagonal that is the same in every matrix. The two share their other entries. */
    public HermitianBatch plusDiagonal(IntToDoubleFunction diagonal) {
        HermitianBatch sum = new HermitianBatch(this);
        for (int i = 0; i < size; i++) {
            double[] values = at(i, i).re.clone();
            double shift = diagonal.applyAsDouble(i);
            for (int n = 0; n < count; n++) {
                values[n] += shift;
            }
            sum.entries[i * size + i] = new ComplexVector(values, at(i, i).im);
        }
        return sum;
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
        return times(columns, new Scratch());
    }

    /** Returns a multiple of this, on loan. */
    public HermitianBatch times(double factor, Scratch scratch) {
        return new HermitianBatch(size, count, (i, j) -> scratch.vector(count).addScaled(factor, at(i, j)), scratch);
    }

    /** Multiplies each column of the argument by its own matrix; the result is on loan. */
    public ComplexMatrix times(ComplexMatrix columns, Scratch scratch) {
        return new ComplexMatrix(size, count, i -> {
            ComplexVector sum = scratch.vector(count);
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

    /** Overwrites this with a multiple of another batch. */
    public HermitianBatch set(double factor, HermitianBatch other) {
        for (int entry = 0; entry < entries.length; entry++) {
            entries[entry].setScaled(factor, factor, other.entries[entry]);
        }
        return this;
    }

    /** Replaces this by D·this·D. */
    public HermitianBatch scale(double[][] diagonal) {
        for (int entry = 0; entry < entries.length; entry++) {
            entries[entry].scale(diagonal[entry / size]).scale(diagonal[entry % size]);
        }
        return this;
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
     * Inverts positive definite matrices in place by the sweep operator.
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

    /** Sweeps the upper triangle alone. Each sweep uses the lower entries of its own row and column as room. */
    private double invert(boolean withDeterminant) {
        double logDeterminant = 0;
        for (int p = 0; p < size; p++) {
            double[] pivot = at(p, p).re;
            logDeterminant += withDeterminant ? sumOfLogs(pivot) : 0;
            for (int n = 0; n < count; n++) {
                pivot[n] = -1 / pivot[n];
            }
            for (int j = 0; j < size; j++) {
                if (j < p) {
                    at(p, j).setScaled(1, -1, at(j, p));
                }
                if (j != p) {
                    at(j, p).setScaled(1, 1, at(p, j)).scale(pivot);
                }
            }
            for (int i = 0; i < size; i++) {
                for (int j = i; i != p && j < size; j++) {
                    if (j != p) {
                        at(i, j).addConjugateProduct(at(p, i), at(j, p));
                    }
                }
            }
            for (int j = 0; j < size; j++) {
                if (j != p) {
                    at(Math.min(j, p), Math.max(j, p)).setScaled(-1, j < p ? 1 : -1, at(j, p));
                }
            }
        }
        for (int i = 0; i < size; i++) {
            Arrays.fill(at(i, i).scale(-1).im, 0);
            for (int j = i + 1; j < size; j++) {
                at(j, i).setScaled(1, -1, at(i, j).scale(-1));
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

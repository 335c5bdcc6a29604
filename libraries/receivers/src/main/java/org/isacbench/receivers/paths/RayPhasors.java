package org.isacbench.receivers.paths;

import java.util.List;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.numerics.linear.Scratch;
import org.isacbench.receivers.signal.Band;
import org.jspecify.annotations.Nullable;

/**
 * The delay phasors of some rays on a band. On a comb a ray's phasors are powers of one number, so a grid of hundreds
 * of rays is applied without being stored.
 */
final class RayPhasors {
    private final Band band;
    private final List<DictionaryRay> rays;
    private final int[] indices;
    private final boolean powers;
    private @Nullable ComplexMatrix stored;

    /** For each ray in turn, the real and imaginary parts of its first phasor and of the ratio to the next. */
    private double @Nullable [] sequences;

    RayPhasors(Band band, List<DictionaryRay> rays, int[] indices) {
        this.band = band;
        this.rays = rays;
        this.indices = indices;
        boolean still = true;
        for (int p : indices) {
            still &= rays.get(p).dopplerHz() == 0;
        }
        powers = still && band.isExactComb();
    }

    /** Returns rays × slots. */
    ComplexMatrix matrix() {
        if (stored == null) {
            stored = new ComplexMatrix(indices.length, band.size(), i -> {
                DictionaryRay ray = rays.get(indices[i]);
                return band.phasors(ray.delayM(), ray.dopplerHz());
            });
        }
        return stored;
    }

    /** Returns Σ conj(e_i)·e_j·weight over the slots, for some of these rays i and some of another's j. */
    ComplexMatrix gram(int[] some, RayPhasors other, int[] others, ComplexVector weights, Scratch scratch) {
        if (!powers || !other.powers) {
            ComplexMatrix weighted = scratch.matrix(others.length, band.size());
            for (int j = 0; j < others.length; j++) {
                weighted.row(j).addProduct(other.matrix().row(others[j]), weights);
            }
            return scratch.product(matrix().selectRows(some), MatrixForm.CONJUGATE, weighted, MatrixForm.TRANSPOSE);
        }
        ComplexMatrix gram = scratch.matrix(some.length, others.length);
        for (int i = 0; i < some.length; i++) {
            // A stream's weights with itself are real, so its matrix is Hermitian.
            int known = other == this ? i : 0;
            for (int j = 0; j < known; j++) {
                gram.row(i).re[j] = gram.row(j).re[i];
                gram.row(i).im[j] = -gram.row(j).im[i];
            }
            for (int j = known; j < others.length; j++) {
                setEntry(gram.row(i), j, 4 * some[i], other.sequences(), 4 * others[j], weights);
            }
        }
        return gram;
    }

    private void setEntry(ComplexVector row, int column, int i, double[] right, int j, ComplexVector weights) {
        double[] left = sequences();
        row.addPolynomial(
                column,
                left[i] * right[j] + left[i + 1] * right[j + 1],
                left[i] * right[j + 1] - left[i + 1] * right[j],
                weights,
                left[i + 2] * right[j + 2] + left[i + 3] * right[j + 3],
                left[i + 2] * right[j + 3] - left[i + 3] * right[j + 2]);
    }

    /** Adds a ray's phasors times a gain to a response. */
    void addTo(ComplexVector response, int i, double gainRe, double gainIm) {
        if (powers) {
            double[] s = sequences();
            response.addPowers(
                    gainRe * s[4 * i] - gainIm * s[4 * i + 1],
                    gainRe * s[4 * i + 1] + gainIm * s[4 * i],
                    s[4 * i + 2],
                    s[4 * i + 3]);
        } else {
            response.addScaled(new Complex(gainRe, gainIm), matrix().row(i));
        }
    }

    /** Adds the inner product of a ray's phasors with a signal to one entry of a sum. */
    void addDot(int i, ComplexVector signal, ComplexVector sum, int entry) {
        if (!powers) {
            sum.add(entry, matrix().row(i).dot(signal));
            return;
        }
        double[] s = sequences();
        sum.addPolynomial(entry, s[4 * i], -s[4 * i + 1], signal, s[4 * i + 2], -s[4 * i + 3]);
    }

    private double[] sequences() {
        if (sequences == null) {
            sequences = new double[4 * indices.length];
            for (int i = 0; i < indices.length; i++) {
                double delayM = rays.get(indices[i]).delayM();
                sequences[4 * i] = Math.cos(band.rates()[0] * delayM);
                sequences[4 * i + 1] = Math.sin(band.rates()[0] * delayM);
                sequences[4 * i + 2] = Math.cos(band.combRate() * delayM);
                sequences[4 * i + 3] = Math.sin(band.combRate() * delayM);
            }
        }
        return sequences;
    }
}

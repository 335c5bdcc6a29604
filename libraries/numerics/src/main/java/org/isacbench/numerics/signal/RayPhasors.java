package org.isacbench.numerics.signal;

import java.util.List;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.Scratch;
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
                return band.phasors(ray.lengthM(), ray.dopplerHz());
            });
        }
        return stored;
    }

    /** Returns a ray's phasors, to be read while the scratch is open. */
    ComplexVector row(int i, Scratch scratch) {
        if (stored != null || !powers) {
            return matrix().row(i);
        }
        ComplexVector row = scratch.vector(band.size());
        addTo(row, i, 1, 0);
        return row;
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

    /** Returns the inner product of a ray's phasors with a signal. */
    Complex dot(int i, ComplexVector signal) {
        if (!powers) {
            return matrix().row(i).dot(signal);
        }
        double[] s = sequences();
        return signal.polynomial(s[4 * i + 2], -s[4 * i + 3]).times(new Complex(s[4 * i], -s[4 * i + 1]));
    }

    private double[] sequences() {
        if (sequences == null) {
            sequences = new double[4 * indices.length];
            for (int i = 0; i < indices.length; i++) {
                double lengthM = rays.get(indices[i]).lengthM();
                sequences[4 * i] = Math.cos(band.rates()[0] * lengthM);
                sequences[4 * i + 1] = Math.sin(band.rates()[0] * lengthM);
                sequences[4 * i + 2] = Math.cos(band.combRate() * lengthM);
                sequences[4 * i + 3] = Math.sin(band.combRate() * lengthM);
            }
        }
        return sequences;
    }
}

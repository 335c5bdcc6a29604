package org.isacbench.turbo;

import java.util.Arrays;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.receivers.grid.ReceivedGrid;
import org.isacbench.receivers.signal.DopplerBasis;

/**
 * What a frame says of one user's channel, about the present estimate: the gradient of the log-likelihood, and its
 * curvature as a product of one factor each for time, space and frequency. The product is exact for DM-RS. Elsewhere
 * it sets only the length of a step, and the gradient still decides where the steps end.
 */
final class ChannelEvidence {
    private final DopplerBasis basis;
    private final int antennas;
    private final ComplexMatrix gradient;
    private final ComplexMatrix time;
    private final ComplexMatrix space;
    private final double[] columns;
    private double total;
    private double sent;

    ChannelEvidence(ReceivedGrid grid, DopplerBasis basis) {
        this.basis = basis;
        antennas = grid.antennas();
        gradient = new ComplexMatrix(basis.size() * antennas, grid.width());
        time = new ComplexMatrix(basis.size(), basis.size());
        space = new ComplexMatrix(antennas, antennas);
        columns = new double[grid.width()];
    }

    /**
     * Adds one symbol.
     *
     * @param slope the derivative by the conjugate channel, antennas × columns
     * @param weights for each column, the power of the symbol as far as it is known
     * @param precision the inverse of the noise's covariance
     */
    void add(int symbol, ComplexMatrix slope, double[] weights, ComplexMatrix precision) {
        ComplexVector values = basis.at(symbol);
        // A symbol far from the pilots is disturbed by the channels' errors, and counts for less.
        double level = precision.trace() / antennas;
        double weight = 0;
        for (int i = 0; i < columns.length; i++) {
            columns[i] += level * weights[i];
            weight += level * weights[i];
        }
        total += weight;
        sent += weight / level;
        space.addScaled(weight / level, precision);
        for (int j = 0; j < basis.size(); j++) {
            Complex conjugate = values.get(j).conjugate();
            time.row(j).addScaled(conjugate.times(weight), values);
            for (int m = 0; m < antennas; m++) {
                gradient.row(j * antennas + m).addScaled(conjugate, slope.row(m));
            }
        }
    }

    boolean isEmpty() {
        return !(total > 0);
    }

    /** Returns (sequence · antennas + antenna) × columns. */
    ComplexMatrix gradient() {
        return gradient;
    }

    /** Returns the factor for time, which is near the identity if all symbols count alike. */
    ComplexMatrix time() {
        return time.copy().scale(1 / total);
    }

    /** Returns the factor for space, which carries the curvature's size. */
    ComplexMatrix space() {
        return space;
    }

    /** Returns the mean variance of all that disturbs a sample. */
    double noiseVariance() {
        return sent / total;
    }

    /** Returns the factor for frequency, which sums to 1. */
    double[] columns() {
        return Arrays.stream(columns).map(weight -> weight / total).toArray();
    }
}

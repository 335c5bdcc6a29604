package org.isacbench.receivers.grid;

import java.util.Arrays;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.HermitianEigen;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.receivers.signal.SpatialCovariance;

/** What the antennas' sample covariance says of the noise and of the users' directions. */
public final class ReceivedPower {
    /** A direction that shows no signal gets this share of the power that the noise's spread could hide there. */
    private static final double HIDDEN_SHARE = 0.05;
    /** The signal-to-noise ratio, over all of a user's evidence, at which a direction is half trusted. */
    private static final double HALF_TRUST = 24;
    /** In a direction that is not trusted, a user gets at most this many times the average user's power. */
    private static final double MOST_OVER_AVERAGE = 2;
    /** Signals that fill every direction look like noise, so this share of the strongest is left for them. */
    private static final double LEAST_SIGNAL_SHARE = 0.5;

    private final ComplexMatrix directions;
    private final double[] eigenvalues;
    private final double antennasPerSnapshot;
    private final double meanPowerSent;
    private final double noiseVariance;
    private final double mostNoise;

    public ReceivedPower(ReceivedGrid grid) {
        int antennas = grid.antennas();
        ComplexMatrix sum = new ComplexMatrix(antennas, antennas);
        int snapshots = 0;
        double sent = 0;
        for (OfdmSymbol symbol : grid.symbols()) {
            sum.addProduct(symbol.received(), MatrixForm.PLAIN, symbol.received(), MatrixForm.ADJOINT);
            snapshots += symbol.elements();
            sent += symbol.energySent();
        }
        HermitianEigen eigen = HermitianEigen.of(sum.scale(1.0 / snapshots));
        eigenvalues = eigen.values();
        directions = eigen.leading(antennas);
        antennasPerSnapshot = (double) antennas / snapshots;
        meanPowerSent = sent / snapshots;
        noiseVariance =
                Math.max(new SpatialCovariance(sum, snapshots).noiseVariance(eigenvalues), ReceivedGrid.LEAST_NOISE);
        mostNoise = eigenvalues[0] * (1 - LEAST_SIGNAL_SHARE);
    }

    /** Returns the noise's variance, which is too high if signals fill every direction. */
    public double noiseVariance() {
        return noiseVariance;
    }

    /** Returns orthonormal directions as rows, the strongest first. */
    public ComplexMatrix directions() {
        return directions;
    }

    /** Returns an average user's channel power in each direction, if the noise is at most so strong; never 0. */
    public double[] channelPowers(double noiseAtMost) {
        double noise = Math.min(Math.min(noiseVariance, mostNoise), noiseAtMost);
        double hidden = HIDDEN_SHARE * Math.sqrt(antennasPerSnapshot);
        return Arrays.stream(eigenvalues)
                .map(value -> noise * Math.max(hidden, spike(value / noise)) / meanPowerSent)
                .toArray();
    }

    /** Returns an average user's channel power at one antenna. */
    public double channelPower() {
        return Arrays.stream(channelPowers(noiseVariance)).average().orElseThrow();
    }

    /**
     * Returns the signal's power, over the noise's, that gives a sample eigenvalue in the spiked model (Baik and
     * Silverstein, 2006); 0 for one within the noise's own spread.
     */
    private double spike(double eigenvalue) {
        double excess = eigenvalue - 1 - antennasPerSnapshot;
        double discriminant = excess * excess - 4 * antennasPerSnapshot;
        return excess > 0 && discriminant > 0 ? (excess + Math.sqrt(discriminant)) / 2 : 0;
    }

    /**
     * Returns a user's learnt covariance, without its correlations in the directions where its evidence is weak.
     * Otherwise a few pilots on many antennas would take their own noise for the user's directions.
     */
    public ComplexMatrix temper(ComplexMatrix covariance, double precision, double noiseAtMost) {
        double[] powers = channelPowers(noiseAtMost);
        double[] trust = Arrays.stream(powers)
                .map(power -> precision * power / (precision * power + HALF_TRUST))
                .toArray();
        ComplexMatrix turned = ComplexMatrix.product(
                ComplexMatrix.product(directions, MatrixForm.CONJUGATE, covariance, MatrixForm.PLAIN),
                MatrixForm.PLAIN,
                directions,
                MatrixForm.TRANSPOSE);
        for (int s = 0; s < trust.length; s++) {
            double own = Math.min(turned.row(s).re[s], MOST_OVER_AVERAGE * powers[s]);
            turned.row(s).scale(trust).scale(trust[s]);
            turned.row(s).re[s] += (1 - trust[s] * trust[s]) * own;
        }
        return ComplexMatrix.product(
                ComplexMatrix.product(directions, MatrixForm.TRANSPOSE, turned, MatrixForm.PLAIN),
                MatrixForm.PLAIN,
                directions,
                MatrixForm.CONJUGATE);
    }
}

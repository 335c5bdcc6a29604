package org.isacbench.receivers.grid;

import java.util.Arrays;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.HermitianEigen;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.receivers.pilots.PilotElements;
import org.isacbench.receivers.signal.SpatialCovariance;

/** What the antennas' sample covariance says of the noise and of the users' directions. */
public final class ReceivedPower {
    /** A direction that shows no signal gets this share of the power that the noise's spread could hide there. */
    private static final double HIDDEN_SHARE = 0.05;
    /** The signal-to-noise ratio, over all of a user's evidence, at which a direction is half trusted. */
    private static final double HALF_TRUST = 24;
    /** In a direction that is not trusted, a user gets at most this many times the average user's power. */
    private static final double MOST_OVER_AVERAGE = 2;
    /** A channel may fade on the pilots, so its power may be this many times what they show. */
    private static final double MOST_OVER_HEARD = 2;
    /** Signals that fill every direction look like noise. Where they may, only this share of the floor is taken for it. */
    private static final double DOUBTED_SHARE = 0.1;
    /** A floor is noise if at least so many directions, and a quarter of all, lie on it. */
    private static final int LEAST_ON_FLOOR = 3;

    private final ComplexMatrix directions;
    private final double[] eigenvalues;
    private final double antennasPerSnapshot;
    private final double meanPowerSent;
    private final double noiseVariance;
    private final boolean showsNoise;
    private final PilotElements elements;
    /** The pilot elements in each direction. */
    private final ComplexMatrix beams;

    ReceivedPower(ReceivedGrid grid) {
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
        long onFloor = Arrays.stream(eigenvalues)
                .filter(value -> spike(value / noiseVariance) == 0)
                .count();
        showsNoise = antennas > grid.users()
                && snapshots > 2 * grid.users()
                && onFloor >= Math.max(LEAST_ON_FLOOR, antennas / 4);
        elements = grid.pilotElements();
        beams = ComplexMatrix.product(directions, MatrixForm.CONJUGATE, elements.received(), MatrixForm.PLAIN);
    }

    /** Returns the noise's variance, which is too high if signals fill every direction. */
    public double noiseVariance() {
        return noiseVariance;
    }

    /** Returns the mean power on an element in use, summed over the antennas. */
    public double total() {
        return Arrays.stream(eigenvalues).sum();
    }

    /** Tells whether some directions hold noise alone, so that {@link #noiseVariance} is right. */
    public boolean showsNoise() {
        return showsNoise;
    }

    /** Returns the noise's variance if the antennas show it, and else a guess that errs towards a clean signal. */
    public double noiseOrLess() {
        return showsNoise ? noiseVariance : Math.max(ReceivedGrid.LEAST_NOISE, DOUBTED_SHARE * noiseVariance);
    }

    /** Returns orthonormal directions as rows, the strongest first. */
    public ComplexMatrix directions() {
        return directions;
    }

    /** Returns an average user's channel power in each direction, if the noise is at most so strong; never 0. */
    private double[] channelPowers(double noiseAtMost) {
        double noise = Math.min(noiseOrLess(), noiseAtMost);
        double hidden = HIDDEN_SHARE * Math.sqrt(antennasPerSnapshot);
        return Arrays.stream(eigenvalues)
                .map(value -> noise * Math.max(hidden, spike(value / noise)) / meanPowerSent)
                .toArray();
    }

    /**
     * Returns a user's channel power in each direction: the average user's, or less if its own pilots rule that out.
     * So a strong neighbour on other pilots does not pass for this user.
     */
    public double[] channelPowers(int user, double noiseAtMost) {
        double[] powers = channelPowers(noiseAtMost);
        int[] own = elements.of(user);
        double sent = elements.pilots().row(user).energy();
        for (int s = 0; s < powers.length && own.length > 0; s++) {
            double heard = 0;
            for (int e : own) {
                heard += beams.row(s).energy(e);
            }
            powers[s] = Math.min(powers[s], (MOST_OVER_HEARD * heard + own.length * ReceivedGrid.LEAST_NOISE) / sent);
        }
        return powers;
    }

    /** Returns a user's channel power at one antenna. */
    public double channelPower(int user) {
        return Arrays.stream(channelPowers(user, noiseVariance)).average().orElseThrow();
    }

    /** Returns the same once the noise is known, which may be stronger than {@link #noiseOrLess} guessed. */
    public double channelPower(int user, double noise) {
        double signal = total() / eigenvalues.length - noise;
        double hidden = noise * Math.sqrt(antennasPerSnapshot) / eigenvalues.length;
        return Math.min(channelPower(user), Math.max(signal, hidden) / meanPowerSent);
    }

    /** Returns the noise's share of all that disturbs each pilot element, where data on top of it count as noise. */
    public double[] noiseShares() {
        double channelPower = channelPower();
        return Arrays.stream(elements.dataPowers())
                .map(data -> noiseVariance / (noiseVariance + channelPower * data))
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
    public ComplexMatrix temper(int user, ComplexMatrix covariance, double precision, double noiseAtMost) {
        double[] powers = channelPowers(user, noiseAtMost);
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

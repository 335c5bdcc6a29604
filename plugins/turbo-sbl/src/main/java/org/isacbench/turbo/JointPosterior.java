package org.isacbench.turbo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexCholesky;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.receivers.grid.ReceivedGrid;
import org.isacbench.receivers.pilots.PilotElements;

/**
 * The exact posterior of the gains of some users who share pilots, with independent antennas. A gain belongs to a user, a
 * Doppler sequence and a tap. Let the columns of A, elements × gains, be what each sends to the pilots when it is as
 * great as its prior's deviation. In units of those deviations the covariance is then Σ = (I + AᴴA/σ²)⁻¹, and the mean
 * on an antenna is Σ·Aᴴy/σ².
 */
final class JointPosterior {
    /** A gain whose prior is below this share of its noise is left at 0. */
    private static final double LEAST_SNR = 0.01;
    /** The cost grows with the cube of the gains' number, so only so many of the strongest are solved for. */
    private static final int MOST_GAINS = 256;

    private record Gain(int user, int sequence, int tap, double variance, double snr) {}

    private final ReceivedGrid grid;
    private final List<Gain> gains;
    private final ComplexMatrix covariance;
    /** Gains × antennas. */
    private final ComplexMatrix means;

    private final double residualEnergy;

    /**
     * Solves for some users.
     *
     * @param elements all that hold their pilots
     * @param amplitudes a weight for each of those, which makes what disturbs them equally strong
     * @param taps for each of the frame's users, and so the powers
     */
    JointPosterior(
            ReceivedGrid grid,
            int[] users,
            int[] elements,
            double[] amplitudes,
            int[][] taps,
            double[][] powers,
            double noiseVariance) {
        this.grid = grid;
        PilotElements all = grid.pilotElements();
        double[] shares = grid.dopplerBasis().shares();
        int[] subcarriers =
                Arrays.stream(elements).map(e -> all.subcarriers()[e]).toArray();
        int[] symbols = Arrays.stream(elements).map(e -> all.symbols()[e]).toArray();
        ComplexVector[][] sent = new ComplexVector[grid.users()][shares.length];
        List<Gain> candidates = new ArrayList<>();
        for (int user : users) {
            ComplexVector pilots = all.pilots().row(user).select(elements).scale(amplitudes);
            double strongest = Arrays.stream(powers[user]).max().orElseThrow();
            for (int j = 0; j < shares.length; j++) {
                sent[user][j] =
                        grid.dopplerBasis().sequences().row(j).select(symbols).times(pilots);
                double precision = sent[user][j].energy() / noiseVariance;
                for (int d = 0; d < taps[user].length; d++) {
                    double variance = shares[j] * powers[user][d];
                    boolean isMain = j == 0 && powers[user][d] == strongest;
                    candidates.add(new Gain(user, j, d, variance, isMain ? Double.MAX_VALUE : variance * precision));
                }
            }
        }
        gains = candidates.stream()
                .filter(gain -> gain.snr > LEAST_SNR)
                .sorted(Comparator.comparingDouble(gain -> -gain.snr))
                .limit(Math.max(MOST_GAINS, users.length))
                .toList();
        ComplexMatrix phasors = grid.delays()
                .phasors(
                        gains.stream()
                                .mapToInt(gain -> taps[gain.user][gain.tap])
                                .toArray(),
                        subcarriers);
        ComplexMatrix columns = new ComplexMatrix(gains.size(), elements.length, i -> {
            Gain gain = gains.get(i);
            return phasors.row(i).times(sent[gain.user][gain.sequence]).scale(Math.sqrt(gain.variance));
        });
        ComplexMatrix received = new ComplexMatrix(
                grid.antennas(),
                elements.length,
                m -> all.received().row(m).select(elements).scale(amplitudes));
        covariance = new ComplexCholesky(
                        columns.dotRows(columns).scale(1 / noiseVariance).addToDiagonal(i -> 1))
                .inverse();
        means = covariance.times(columns.dotRows(received)).scale(1 / noiseVariance);
        residualEnergy = received.scale(-1)
                .addProduct(means, MatrixForm.TRANSPOSE, columns, MatrixForm.PLAIN)
                .energy();
    }

    double residualEnergy() {
        return residualEnergy;
    }

    /** Returns the number of gains, on all antennas, that the pilots have decided. */
    double freedom() {
        return grid.antennas() * (gains.size() - covariance.trace());
    }

    /** Adds what {@link SmoothProfile#learn} needs for each of a user's taps. */
    void addMoments(int user, double[] powers, double[] energies, double[] freedom) {
        for (int i : of(user)) {
            int d = gains.get(i).tap;
            energies[d] += powers[d] * means.row(i).energy();
            freedom[d] += grid.antennas() * Math.max(Double.MIN_NORMAL, 1 - covariance.row(i).re[i]);
        }
    }

    /** Returns the mean of a user's gains, (sequence · antennas + antenna) × taps. */
    ComplexMatrix gains(int user, int taps) {
        ComplexMatrix result = new ComplexMatrix(grid.dopplerBasis().size() * grid.antennas(), taps);
        for (int i : of(user)) {
            Gain gain = gains.get(i);
            for (int m = 0; m < grid.antennas(); m++) {
                result.row(gain.sequence * grid.antennas() + m)
                        .set(gain.tap, means.get(i, m).times(Math.sqrt(gain.variance)));
            }
        }
        return result;
    }

    /**
     * Returns the covariance, across the sequences, of the error of a user's response on one antenna.
     *
     * @param gram of its taps, on the subcarriers where the error matters
     */
    ComplexMatrix error(int user, double power, ComplexMatrix gram) {
        double[] shares = grid.dopplerBasis().shares();
        ComplexMatrix error = new ComplexMatrix(shares.length, shares.length);
        double[] unsolved = Arrays.stream(shares).map(share -> share * power).toArray();
        int[] own = of(user);
        for (int i : own) {
            Gain first = gains.get(i);
            unsolved[first.sequence] -= first.variance;
            for (int j : own) {
                Gain second = gains.get(j);
                Complex overlap = gram.get(first.tap, second.tap).times(Math.sqrt(first.variance * second.variance));
                error.row(first.sequence)
                        .add(second.sequence, covariance.get(i, j).times(overlap));
            }
        }
        return error.addToDiagonal(j -> Math.max(0, unsolved[j]));
    }

    private int[] of(int user) {
        return IntStream.range(0, gains.size())
                .filter(i -> gains.get(i).user == user)
                .toArray();
    }
}

package org.isacbench.turbo;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.receivers.grid.ReceivedPower;
import org.isacbench.receivers.signal.DopplerBasis;

/**
 * A user's channel covariance as a product of a covariance in time, one in space and a power for each tap. Each is
 * learnt by MacKay's fixed point for the marginal likelihood (Tipping, 2001): a variance becomes the energy of its gains
 * over their freedom.
 *
 * @param taps rising
 */
record KroneckerPrior(ComplexMatrix time, ComplexMatrix space, int[] taps, double[] profile) {
    /** The present covariance counts as this many observations of each mode, so that few pilots do not teach it their noise. */
    private static final double INERTIA = 6;
    /** The freedom that a tap pays to stay. Without it, every other tap that holds noise alone would. */
    private static final double TAP_PRICE = 0.5;
    /** A tap with less freedom than this in all modes together is dropped. */
    private static final double LEAST_FREEDOM = 0.3;

    /** Returns the prior of an average user, with no taps yet. */
    static KroneckerPrior initial(DopplerBasis basis, ReceivedPower power, int user) {
        double[] shares = basis.shares();
        ComplexVector powers = new ComplexVector(
                power.channelPowers(user, power.noiseVariance()),
                new double[power.directions().rows()]);
        ComplexMatrix columns = power.directions().in(MatrixForm.TRANSPOSE);
        return new KroneckerPrior(
                new ComplexMatrix(shares.length, shares.length).addToDiagonal(j -> shares[j]),
                ComplexMatrix.product(columns.timesColumns(powers), MatrixForm.PLAIN, columns, MatrixForm.ADJOINT),
                new int[0],
                new double[0]);
    }

    /** Returns this prior with further taps, and their powers. */
    KroneckerPrior with(Map<Integer, Double> more) {
        TreeMap<Integer, Double> all = new TreeMap<>(more);
        for (int d = 0; d < taps.length; d++) {
            all.put(taps[d], profile[d]);
        }
        return of(time, space, all);
    }

    private static KroneckerPrior of(ComplexMatrix time, ComplexMatrix space, TreeMap<Integer, Double> powers) {
        return new KroneckerPrior(
                time,
                space,
                powers.keySet().stream().mapToInt(Integer::intValue).toArray(),
                powers.values().stream().mapToDouble(Double::doubleValue).toArray());
    }

    /** Returns the prior that a posterior under this one suggests. */
    KroneckerPrior learn(TapPosterior posterior) {
        int antennas = posterior.spaceModes();
        ComplexMatrix gains = posterior.modalGains().copy();
        double[] whitening = new double[taps.length];
        double[] timeFreedom = new double[posterior.timeModes()];
        double[] spaceFreedom = new double[antennas];
        TreeMap<Integer, Double> kept = new TreeMap<>();
        for (int d = 0; d < taps.length; d++) {
            double energy = 0;
            double freedom = 0;
            for (int row = 0; row < gains.rows(); row++) {
                energy += posterior.energy(row, d);
                freedom += posterior.freedom(row, d);
                timeFreedom[row / antennas] += posterior.freedom(row, d);
                spaceFreedom[row % antennas] += posterior.freedom(row, d);
            }
            if (energy > 0 && freedom > 0) {
                whitening[d] = Math.sqrt(freedom / energy);
                double power = energy / (freedom + TAP_PRICE);
                if (freedom * Math.max(1, power / profile[d]) > LEAST_FREEDOM) {
                    kept.put(taps[d], power);
                }
            }
        }
        for (int row = 0; row < gains.rows(); row++) {
            gains.row(row).scale(whitening);
        }
        ComplexMatrix spaceChange = change(spaceMoments(gains, antennas), spaceFreedom);
        for (int row = 0; row < gains.rows(); row++) {
            gains.row(row)
                    .scale(1
                            / Math.sqrt(spaceChange
                                    .get(row % antennas, row % antennas)
                                    .re()));
        }
        ComplexMatrix timeChange = change(timeMoments(gains, antennas), timeFreedom);
        ComplexMatrix inTime = posterior.time().restore(timeChange);
        ComplexMatrix inSpace = posterior.space().restore(spaceChange);
        double total = kept.values().stream().mapToDouble(Double::doubleValue).sum();
        if (total > 0) {
            kept.replaceAll((tap, power) -> power / total);
            inSpace.scale(total * inTime.trace());
            inTime.scale(1 / inTime.trace());
        }
        return of(inTime, inSpace, kept);
    }

    /** Returns this prior with independent antennas, and taps that have these powers on each. */
    KroneckerPrior withWhiteSpace(int[] someTaps, double[] powers) {
        double total = Arrays.stream(powers).sum();
        return new KroneckerPrior(
                time,
                new ComplexMatrix(space.rows(), space.rows()).addToDiagonal(m -> total),
                someTaps,
                Arrays.stream(powers).map(power -> power / total).toArray());
    }

    KroneckerPrior withSpace(ComplexMatrix covariance) {
        return new KroneckerPrior(time, covariance, taps, profile);
    }

    private static ComplexMatrix spaceMoments(ComplexMatrix gains, int antennas) {
        ComplexMatrix sum = new ComplexMatrix(antennas, antennas);
        for (int first = 0; first < gains.rows(); first += antennas) {
            ComplexMatrix part =
                    gains.selectRows(IntStream.range(first, first + antennas).toArray());
            sum.addProduct(part, MatrixForm.PLAIN, part, MatrixForm.ADJOINT);
        }
        return sum;
    }

    private static ComplexMatrix timeMoments(ComplexMatrix gains, int antennas) {
        int modes = gains.rows() / antennas;
        ComplexMatrix sum = new ComplexMatrix(modes, modes);
        for (int row = 0; row < gains.rows(); row++) {
            for (int j = 0; j < modes; j++) {
                sum.row(row / antennas)
                        .add(j, gains.row(j * antennas + row % antennas).dot(gains.row(row)));
            }
        }
        return sum;
    }

    /** Returns the new covariance in the modes of the old, where that was the identity. */
    private static ComplexMatrix change(ComplexMatrix moments, double[] freedom) {
        double[] weights = Arrays.stream(freedom)
                .map(count -> 1 / Math.sqrt(count + INERTIA))
                .toArray();
        moments.addToDiagonal(i -> INERTIA);
        for (int i = 0; i < weights.length; i++) {
            moments.row(i).scale(weights).scale(weights[i]);
        }
        return moments;
    }
}

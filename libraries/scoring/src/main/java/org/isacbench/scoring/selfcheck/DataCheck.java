package org.isacbench.scoring.selfcheck;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.isacbench.api.Estimate;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.scoring.selfcheck.Misfit.Symptom;

/**
 * Holds the channel against the data, y = Σ ĥ_k·s_k + noise, without deciding any symbol.
 *
 * <p>What lies outside the span of the ĥ_k should be noise. What lies inside should have the power that the ĥ_k predict,
 * in all and behind each user's {@link ZeroForcing} filter. The error of a posterior mean is missing from its power, and
 * that of an unbiased estimate adds to it, so the difference stands for the error either way.
 */
final class DataCheck {
    /** A difference in power of this share stands for an NMSE of -4 dB. */
    private static final double POWER_TOLERANCE = 0.4;

    private final List<NoiseReading> readings;
    private final List<Misfit> misfits = new ArrayList<>();

    /** Tests a sample of the elements with data, allowing for the share of their signal that a good estimate leaves. */
    DataCheck(
            ResourceElements grid, Estimate estimate, List<NoiseReading> readings, int[] elements, double noiseShare) {
        this.readings = readings;
        double tolerance = Math.max(Misfit.LEAST_TOLERANCE, noiseShare);
        int users = grid.frame.users();
        int antennas = grid.antennas();
        ComplexMatrix y = grid.residual(estimate, elements);
        int[] senders = new int[elements.length];
        List<ComplexMatrix> channels = new ArrayList<>();
        for (int k = 0; k < users; k++) {
            ComplexVector amplitudes = grid.dataAmplitudes(elements, k);
            Arrays.setAll(senders, i -> senders[i] + (amplitudes.re[i] > 0 ? 1 : 0));
            channels.add(grid.channel(estimate, elements, k).timesColumns(amplitudes));
        }
        ZeroForcing detector = new ZeroForcing(channels);
        ComplexVector energies = y.dotColumns(y);
        double[] outside = detector.energyOutside(y);
        double left = 0;
        double received = 0;
        double spare = 0;
        for (int i = 0; i < elements.length; i++) {
            if (senders[i] < antennas) {
                int free = antennas - detector.rank(i);
                left += outside[i];
                received += energies.re[i] * free / antennas;
                spare += free;
            }
        }
        Optional<Misfit> span = Misfit.ofResidual(
                        Symptom.DATA_RESIDUAL, Misfit.ALL_USERS, left, received, spare, readings)
                .map(misfit -> misfit.allowing(0, tolerance));
        span.ifPresent(misfits::add);

        double count = (double) antennas * elements.length;
        double predicted = channels.stream().mapToDouble(ComplexMatrix::energy).sum();
        comparePowers(Misfit.ALL_USERS, energies, predicted, count, 0, 0);
        // Errors spill into every direction. Where no spare one shows how much, all that is tolerated may have.
        double spill = span.map(misfit -> Math.max(misfit.excess(), noiseShare * misfit.signal()))
                .orElse(tolerance * y.energy() / count);
        for (int k = 0; users > 1 && k < users; k++) {
            ComplexMatrix filter = detector.filter(k);
            ComplexVector passed = filter.dotColumns(y);
            double expected = filter.dotColumns(channels.get(k)).energy();
            comparePowers(
                    k,
                    passed.conjugate().times(passed),
                    expected,
                    filter.energy(),
                    spill,
                    spill * spare / elements.length);
        }
    }

    List<Misfit> misfits() {
        return misfits;
    }

    /**
     * Compares the received energy, given for each element, with the predicted one.
     *
     * @param foreign the power in one value that may be other users'
     * @param escaped the power of this user that a filter may have missed
     */
    private void comparePowers(
            int user, ComplexVector energies, double predicted, double count, double foreign, double escaped) {
        double total = Arrays.stream(energies.re).sum();
        if (!(count >= 1 && total > 0)) {
            return;
        }
        // Gaussian symbols of one user scatter the most: each element's energy is as uncertain as it is large.
        double chance = NoiseReading.SURE * Math.sqrt(energies.energy()) / total;
        NoiseReading reading = NoiseReading.tightest(readings, count);
        double noise = reading.variance();
        double expected = predicted / count;
        double least = total / count - noise - foreign;
        // A filter that misses more than this is turned too far from the channel.
        double most = total / count - noise + Math.min(escaped, POWER_TOLERANCE * total / count);
        if (expected < most) {
            double margin = reading.limit(count) - noise + chance * expected;
            misfits.add(
                    new Misfit(Symptom.MISSING_POWER, user, least - expected, least, noise, margin, POWER_TOLERANCE));
        } else {
            // A reading only bounds the noise from above, so all that was received may be signal.
            double margin = noise + chance * expected;
            misfits.add(new Misfit(Symptom.SURPLUS_POWER, user, expected - most, most, noise, margin, POWER_TOLERANCE));
        }
    }
}

package org.isacbench.turbo;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.isacbench.receivers.pilots.PilotWindow;

/**
 * A power delay profile that falls exponentially either side of its peak. Its four numbers can be learnt from very few
 * pilots. All delays are in taps.
 *
 * @param power the channel's mean power, which is the profile's sum
 * @param rise the delay over which the power grows by a factor e before the peak
 * @param decay the delay over which it falls by that factor after it
 */
record SmoothProfile(PilotWindow window, int period, double power, int peak, double rise, double decay) {
    /** The rise and the decay are expected to be about this share of a symbol, a seventh of a cyclic prefix. */
    private static final double USUAL_SPREAD = 0.01;
    /** The standard deviation of their logarithms about that. */
    private static final double SPREAD_DOUBT = 1.5;
    /** The taps' distances from the peak, in cells, before they go on in the last of these steps. */
    private static final double[] NEAR_CELLS = {0, 0.125, 0.5};
    /** The factors that a round may apply to the rise and to the decay. */
    private static final double[] FACTORS = {1, 0.5, 0.7, 0.87, 1.15, 1.4, 2};

    static SmoothProfile initial(PilotWindow window, int period, double power) {
        return new SmoothProfile(window, period, power, window.anchor(), USUAL_SPREAD * period, USUAL_SPREAD * period);
    }

    /** Returns rising taps that cover the window, and lie closer near the peak, where a narrow profile needs them. */
    int[] taps() {
        double step = NEAR_CELLS[NEAR_CELLS.length - 1];
        int far = (int) (window.length() / (step * window.cell())) + NEAR_CELLS.length;
        return IntStream.rangeClosed(-far, far)
                .map(i -> {
                    int near = Math.min(Math.abs(i), NEAR_CELLS.length - 1);
                    double cells = NEAR_CELLS[near] + step * (Math.abs(i) - near);
                    return peak + Integer.signum(i) * (int) Math.round(cells * window.cell());
                })
                .filter(tap -> tap == peak || (window.first() <= tap && tap < window.first() + window.length()))
                .distinct()
                .toArray();
    }

    /** Returns the power of each of some rising taps, which stand for the delays nearest to them. */
    double[] powers(int[] taps) {
        double[] powers = new double[taps.length];
        for (int d = 0; d < taps.length; d++) {
            int width = Math.max(1, taps[Math.min(d + 1, taps.length - 1)] - taps[Math.max(d - 1, 0)]);
            powers[d] = width * Math.exp(taps[d] < peak ? (taps[d] - peak) / rise : (peak - taps[d]) / decay);
        }
        double factor = power / Arrays.stream(powers).sum();
        return Arrays.stream(powers).map(share -> factor * share).toArray();
    }

    /**
     * Returns the profile nearby that minimises Σ freedom·log p + energy/p over the taps, with the prior on its spreads.
     * That is MacKay's surrogate, which has the slope of the marginal likelihood.
     *
     * @param energies the squared means of each tap's gains, summed over the antennas
     * @param freedom how many of each tap's gains the pilots have decided
     */
    SmoothProfile learn(int[] taps, double[] energies, double[] freedom, double leastPower) {
        Surrogate surrogate = new Surrogate(this, taps, energies, freedom, leastPower);
        for (int tap : taps) {
            if (Math.abs(tap - peak) <= window.cell()) {
                surrogate.offer(tap, rise, decay);
            }
        }
        int bestPeak = surrogate.best.peak;
        for (double early : FACTORS) {
            for (double late : FACTORS) {
                surrogate.offer(bestPeak, rise * early, decay * late);
            }
        }
        return surrogate.best;
    }

    private double penalty() {
        double early = Math.log(rise / (USUAL_SPREAD * period)) / SPREAD_DOUBT;
        double late = Math.log(decay / (USUAL_SPREAD * period)) / SPREAD_DOUBT;
        return (early * early + late * late) / 2;
    }

    /** Keeps the best of the shapes that are offered, each with its best power. */
    private static final class Surrogate {
        private final int[] taps;
        private final double[] energies;
        private final double[] freedom;
        private final double leastPower;
        private SmoothProfile best;
        private double least = Double.POSITIVE_INFINITY;

        Surrogate(SmoothProfile start, int[] taps, double[] energies, double[] freedom, double leastPower) {
            best = start;
            this.taps = taps;
            this.energies = energies;
            this.freedom = freedom;
            this.leastPower = leastPower;
        }

        void offer(int peak, double rise, double decay) {
            SmoothProfile shape = new SmoothProfile(best.window, best.period, 1, peak, rise, decay);
            double[] shares = shape.powers(taps);
            double cost = shape.penalty();
            double whitened = 0;
            double count = 0;
            for (int d = 0; d < taps.length; d++) {
                if (freedom[d] > 0) {
                    whitened += energies[d] / shares[d];
                    count += freedom[d];
                    cost += freedom[d] * Math.log(shares[d]);
                }
            }
            double power = Math.max(leastPower, whitened / count);
            cost += count * Math.log(power) + whitened / power;
            if (cost < least) {
                least = cost;
                best = new SmoothProfile(best.window, best.period, power, peak, rise, decay);
            }
        }
    }
}

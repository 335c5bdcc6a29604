package org.isacbench.marginal.timing;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.isacbench.marginal.likelihood.MarginalLikelihood;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.receivers.geometry.PathModel;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.signal.SignalBlock;

/**
 * Finds the Doppler shift that all of a user's paths have in common. Gaussian data say nothing of it, and nor do pilots
 * in a single symbol, but the fourth powers of QAM data do; see {@link TimingPosterior}.
 *
 * <p>Without this search, half of the moving slots with one DM-RS symbol start EM too far off, and lose up to 35 dB.
 */
public final class CommonDoppler {
    /** Fourth powers turn four times as fast as the data, so this is 8 steps to their own cell. */
    private static final int STEPS_PER_CELL = 32;

    private final MarginalLikelihood likelihood;
    private final int[] paths;
    // Both are keyed by a symbol's phase for one hertz.
    private final Map<Double, Complex> matches = new TreeMap<>();
    private final Map<Double, Complex> quartics = new TreeMap<>();

    private CommonDoppler(MarginalLikelihood likelihood, int user) {
        this.likelihood = likelihood;
        paths = likelihood.dictionary().raysOf(user);
        double weight = PhaseLock.fourthMoment(likelihood.observation().frame().modulation()) / 12;
        for (int b = 0; b < likelihood.symbols().size(); b++) {
            SignalBlock block = likelihood.observation().blocks().get(b);
            int stream = block.streamOf(user);
            if (stream >= 0 && !block.hasData()) {
                add(
                        matches,
                        block,
                        TimingPosterior.match(likelihood.matched().get(b), block, stream)
                                .scale(2 * likelihood.noisePrecision()));
            } else if (stream >= 0 && !block.hasPilots()) {
                add(
                        quartics,
                        block,
                        PhaseLock.fourthPowers(block, likelihood.symbols().get(b), stream)
                                .scale(weight));
            }
        }
    }

    private static void add(Map<Double, Complex> sums, SignalBlock block, ComplexVector bySlot) {
        for (int i = 0; i < block.slots(); i++) {
            sums.merge(block.band().dopplerRates()[i], bySlot.get(i), Complex::plus);
        }
    }

    /** Returns a likelihood's model with each user that has pilots free of data at its likeliest phase and shift. */
    public static PathModel aligned(MarginalLikelihood likelihood) {
        ComplexVector gains = likelihood.model().gains().copy();
        double[] step = new double[likelihood.model().unknowns()];
        for (int user = 0; user < likelihood.observation().users(); user++) {
            CommonDoppler search = new CommonDoppler(likelihood, user);
            if (!search.matches.isEmpty()) {
                search.align(gains, step);
            }
        }
        return likelihood.model().withGains(gains).moved(step);
    }

    private void align(ComplexVector gains, double[] step) {
        PathModel model = likelihood.model();
        Observation observation = likelihood.observation();
        double stepHz = observation.dopplerCellHz() / STEPS_PER_CELL;
        // The fit and the truth may lie at opposite ends of the limit.
        int side = (int) Math.min(
                STEPS_PER_CELL * observation.frame().symbols() / 2.0,
                2 * model.dopplers().limitHz() / stepHz);
        double best = Double.NEGATIVE_INFINITY;
        double bestHz = 0;
        double bestPhase = 0;
        for (int i = -side; i <= side; i++) {
            double shiftHz = i == 0 ? 0 : i * stepHz;
            Complex match = turned(matches, shiftHz);
            Complex quartic = turned(quartics, 4 * shiftHz);
            double prior = -model.dopplers().priorPrecision()
                    / 2
                    * Arrays.stream(paths)
                            .mapToDouble(p -> Math.pow(model.dopplers().of(p) + shiftHz, 2))
                            .average()
                            .orElse(0);
            for (int turn = 0; turn < TimingPosterior.PHASES; turn++) {
                double phase = 2 * Math.PI * turn / TimingPosterior.PHASES;
                double log = prior
                        + match.times(Complex.phasor(-phase)).re()
                        + quartic.times(Complex.phasor(-4 * phase)).re();
                if (log > best) {
                    best = log;
                    bestHz = shiftHz;
                    bestPhase = phase;
                }
            }
        }
        for (int p : paths) {
            gains.set(p, gains.get(p).times(Complex.phasor(bestPhase)));
            step[model.dopplerIndex(p)] = bestHz;
        }
    }

    private static Complex turned(Map<Double, Complex> sums, double shiftHz) {
        return sums.entrySet().stream()
                .map(sum -> sum.getValue().times(Complex.phasor(-sum.getKey() * shiftHz)))
                .reduce(Complex.ZERO, Complex::plus);
    }
}

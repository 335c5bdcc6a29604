package org.isacbench.bisvbi;

import java.util.Arrays;
import java.util.List;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.Scratch;
import org.isacbench.receivers.detection.GaussianDetector;
import org.isacbench.receivers.detection.MatchedFilter;
import org.isacbench.receivers.geometry.PathModel;
import org.isacbench.receivers.paths.ChannelResponse;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.signal.SignalBlock;

/**
 * What an estimate needs of a {@link GridState}, as it was at one time.
 *
 * @param found the paths of the support that more likely exist than not
 * @param errorPowers the posterior variance of each user's channel
 */
record Fit(PathModel grid, int[] support, int[] found, double noiseVariance, double[] errorPowers) {
    static Fit of(GridState state) {
        return new Fit(
                state.grid().withGains(state.vbi().gains().copy()),
                state.support(),
                Arrays.stream(state.support())
                        .filter(p -> state.posterior().probability(p) > 0.5)
                        .toArray(),
                1 / state.vbi().noisePrecision(),
                state.vbi().errorPowers());
    }

    /** Returns three standard deviations of the energy of an observation's noise, in units of its variance. */
    static double chance(Observation observation) {
        return 3 * Math.sqrt(observation.samples());
    }

    PathModel active() {
        return grid.select(support);
    }

    /**
     * Returns -ln p(y | H) for the support's channel, up to a constant, with the data integrated out as Gaussian and
     * the signal's level fitted: N·ln(yᴴ·(I + γ·H·D²·Hᴴ)⁻¹·y) + ln det(I + γ·D·HᴴH·D), for y less the pilots' part.
     * Unlike the residual, it does not depend on how the data were detected.
     */
    double negativeLogLikelihood(Observation observation) {
        PathModel active = active();
        double quadratic = observation.energy();
        double logDeterminant = 0;
        try (Scratch scratch = observation.scratch();
                ChannelResponse response = active.dictionary(observation).respond(active.gains())) {
            for (int b = 0; b < observation.blocks().size(); b++) {
                SignalBlock block = observation.blocks().get(b);
                MatchedFilter matched = response.matched(b);
                GaussianDetector.Posterior posterior =
                        GaussianDetector.posterior(block, matched, 1 / noiseVariance, scratch);
                logDeterminant += posterior.logDeterminant();
                List<ComplexMatrix> means = posterior.symbols().means();
                for (int t = 0; t < block.repeats(); t++) {
                    ComplexMatrix pilots = block.pilots().get(t);
                    quadratic -= realDot(pilots, matched.outputs().get(t))
                            + realDot(means.get(t), matched.surprise(t, pilots));
                }
            }
        }
        double samples = observation.samples();
        return samples * Math.log(Math.max(quadratic, 0) / samples + Observation.LEAST_NOISE) + logDeterminant;
    }

    private static double realDot(ComplexMatrix a, ComplexMatrix b) {
        double sum = 0;
        for (int i = 0; i < a.rows(); i++) {
            sum += a.row(i).dot(b.row(i)).re();
        }
        return sum;
    }
}

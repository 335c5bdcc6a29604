package org.isacbench.marginal.timing;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.isacbench.api.Modulation;
import org.isacbench.marginal.likelihood.MarginalLikelihood;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.signal.SignalBlock;
import org.isacbench.receivers.signal.SymbolPosterior;

/**
 * Checks that each user's data lie on their constellation. A channel with a wrong phase, delay or Doppler shift can
 * explain all the received power and still turn the symbols, so that the noise does not show it. The mean fourth power
 * of a linear estimate does: circular noise adds nothing to it, and a phase error θ multiplies it by cos 4θ.
 *
 * <p>Where a user is not locked, as happens with two pilots at a low SNR, its LLRs would be both sure and wrong, which
 * is worse for a decoder than none.
 */
public final class PhaseLock {
    /** The prior's log-odds that a user is locked, about 1000 to 1, which decide where the data cannot. */
    private static final double PRIOR_LOG_ODDS = 7;

    private PhaseLock() {}

    /** Returns E[x⁴] of a constellation, which is real and negative for square QAM. */
    static double fourthMoment(Modulation modulation) {
        return IntStream.range(0, modulation.points())
                .mapToDouble(label -> fourth(new Complex(modulation.re(label), modulation.im(label)))
                        .re())
                .average()
                .orElse(0);
    }

    /** Returns, for each slot, the sum over the repeats of the fourth powers of a stream's symbols at unit power. */
    static ComplexVector fourthPowers(SignalBlock block, SymbolPosterior symbols, int stream) {
        ComplexVector powers = new ComplexVector(block.slots());
        for (ComplexMatrix means : symbols.means()) {
            for (int n = 0; n < block.slots(); n++) {
                double std = block.dataStd()[stream][n];
                powers.add(n, std > 0 ? fourth(means.get(stream, n).times(1 / std)) : Complex.ZERO);
            }
        }
        return powers;
    }

    private static Complex fourth(Complex value) {
        Complex square = value.times(value);
        return square.times(square);
    }

    /** Returns the probability that a user's symbols are upright, as against turned at random. */
    public static double probability(MarginalLikelihood gaussian, int user) {
        double moment = fourthMoment(gaussian.observation().frame().modulation());
        double seen = 0;
        double expected = 0;
        double spread = 0;
        for (int b = 0; b < gaussian.symbols().size(); b++) {
            SignalBlock block = gaussian.observation().blocks().get(b);
            SymbolPosterior symbols = gaussian.symbols().get(b);
            int s = block.streamOf(user);
            for (int t = 0; s >= 0 && t < block.repeats(); t++) {
                for (int n = 0; n < block.slots(); n++) {
                    double std = block.dataStd()[s][n];
                    if (std > 0) {
                        Complex data = symbols.means()
                                .get(t)
                                .get(s, n)
                                .plus(block.pilots().get(t).get(s, n).times(-1));
                        Complex power = fourth(data.times(1 / std));
                        double bias = 1 - symbols.covariances().get(t).at(s, s).re[n] / (std * std);
                        seen += moment * power.re();
                        expected += moment * moment * (bias * bias) * (bias * bias);
                        spread += moment * moment * power.energy() / 2;
                    }
                }
            }
        }
        double logOdds = PRIOR_LOG_ODDS + (spread > 0 ? expected * (seen - expected / 2) / spread : 0);
        return 1 / (1 + Math.exp(-logOdds));
    }

    /** Returns detected symbols whose soft bits allow for the chance that their user is not locked. */
    public static List<SymbolPosterior> hedged(MarginalLikelihood gaussian, List<SymbolPosterior> detected) {
        Observation observation = gaussian.observation();
        double[] locked = IntStream.range(0, observation.users())
                .mapToDouble(user -> probability(gaussian, user))
                .toArray();
        return IntStream.range(0, detected.size())
                .mapToObj(b -> detected.get(b)
                        .withBitLlrs(detected.get(b).bitLlrs().stream()
                                .<Supplier<double[][]>>map(llrs -> () ->
                                        hedged(llrs.get(), observation.blocks().get(b), locked))
                                .toList()))
                .toList();
    }

    private static double[][] hedged(double[][] llrs, SignalBlock block, double[] locked) {
        double[][] result = new double[llrs.length][];
        for (int row = 0; row < llrs.length; row++) {
            double lock = locked[block.users()[row * block.streams() / llrs.length]];
            result[row] = lock == 1
                    ? llrs[row]
                    : Arrays.stream(llrs[row]).map(llr -> mixed(llr, lock)).toArray();
        }
        return result;
    }

    /** Returns the LLR of a bit that has this one with some probability, and is otherwise a toss of a coin. */
    private static double mixed(double llr, double probability) {
        double wrong = probability / (1 + Math.exp(Math.abs(llr))) + (1 - probability) / 2;
        return Math.copySign(Math.log((1 - wrong) / wrong), llr);
    }
}

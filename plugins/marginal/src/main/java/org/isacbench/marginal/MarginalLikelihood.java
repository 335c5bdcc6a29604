package org.isacbench.marginal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.isacbench.numerics.geometry.ChannelDerivatives;
import org.isacbench.numerics.geometry.PathModel;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.signal.Dictionary;
import org.isacbench.numerics.signal.GaussianDetector;
import org.isacbench.numerics.signal.MatchedFilter;
import org.isacbench.numerics.signal.Observation;
import org.isacbench.numerics.signal.SignalBlock;
import org.isacbench.numerics.signal.SymbolPosterior;
import org.jspecify.annotations.Nullable;

/**
 * The likelihood of a model with the Gaussian data integrated out: on each resource element y is CN(H·pilots,
 * H·P·Hᴴ + σ²I). By Woodbury's identity only matrices of the streams' size are inverted.
 */
final class MarginalLikelihood {
    private final PathModel model;
    private final Dictionary dictionary;

    private final List<MatchedFilter> matched;
    private final List<SymbolPosterior> symbols = new ArrayList<>();
    private final double noiseVariance;
    private final double cost;
    private @Nullable List<List<ComplexMatrix>> channels;
    private @Nullable List<List<ComplexMatrix>> residuals;

    static MarginalLikelihood of(PathModel model, Observation observation, double noiseVariance) {
        Dictionary dictionary = model.dictionary(observation);
        if (dictionary.hasFewBeams()) {
            List<MatchedFilter> matched = IntStream.range(
                            0, observation.blocks().size())
                    .mapToObj(dictionary.respond(model.gains())::matched)
                    .toList();
            return new MarginalLikelihood(model, dictionary, null, matched, noiseVariance);
        }
        List<List<ComplexMatrix>> channels = dictionary.onAntennas(model.gains());
        List<MatchedFilter> matched = IntStream.range(0, channels.size())
                .mapToObj(b -> MatchedFilter.of(
                        channels.get(b),
                        channels.get(b),
                        observation.blocks().get(b).received()))
                .toList();
        return new MarginalLikelihood(model, dictionary, channels, matched, noiseVariance);
    }

    private MarginalLikelihood(
            PathModel model,
            Dictionary dictionary,
            @Nullable List<List<ComplexMatrix>> channels,
            List<MatchedFilter> matched,
            double noiseVariance) {
        this.model = model;
        this.dictionary = dictionary;
        this.channels = channels;
        this.matched = matched;
        this.noiseVariance = noiseVariance;
        Observation observation = dictionary.observation();
        double residual = observation.energy();
        double logDeterminant = observation.samples() * Math.log(noiseVariance);
        for (int b = 0; b < matched.size(); b++) {
            SignalBlock block = observation.blocks().get(b);
            SymbolPosterior belief = SymbolPosterior.exactly(block.pilots());
            residual += matched.get(b).misfit(belief);
            if (block.hasData()) {
                GaussianDetector.Posterior posterior =
                        GaussianDetector.posterior(block, matched.get(b), 1 / noiseVariance);
                belief = posterior.symbols();
                logDeterminant += posterior.logDeterminant();
                residual -= explainedByData(block, matched.get(b), belief);
            }
            symbols.add(belief);
        }
        cost = residual / noiseVariance + logDeterminant;
    }

    private static double explainedByData(SignalBlock block, MatchedFilter matched, SymbolPosterior posterior) {
        double sum = 0;
        for (int t = 0; t < block.repeats(); t++) {
            ComplexMatrix surprise = matched.surprise(t, block.pilots().get(t));
            for (int s = 0; s < block.streams(); s++) {
                sum += surprise.row(s).dot(posterior.means().get(t).row(s)).re()
                        - surprise.row(s).dot(block.pilots().get(t).row(s)).re();
            }
        }
        return sum;
    }

    /** Returns the likelihood after an EM step on the noise variance, which takes in whatever the model misses. */
    MarginalLikelihood withLearnedNoise() {
        return withNoise(residualVariance(symbols));
    }

    MarginalLikelihood withNoise(double variance) {
        return new MarginalLikelihood(model, dictionary, channels, matched, variance);
    }

    /** Returns the mean power that the model leaves unexplained, under some beliefs about the data. */
    double residualVariance(List<SymbolPosterior> beliefs) {
        double residual = observation().energy()
                + IntStream.range(0, matched.size())
                        .mapToDouble(b -> matched.get(b).misfit(beliefs.get(b)))
                        .sum();
        return Math.max(0, residual) / observation().samples() + Observation.LEAST_NOISE;
    }

    PathModel model() {
        return model;
    }

    Dictionary dictionary() {
        return dictionary;
    }

    Observation observation() {
        return dictionary.observation();
    }

    /** Returns antennas × slots for each block and stream. */
    List<List<ComplexMatrix>> channels() {
        if (channels == null) {
            channels = dictionary.onAntennas(model.gains());
        }
        return channels;
    }

    List<MatchedFilter> matched() {
        return matched;
    }

    /** Returns the exact posterior of each block's symbols. */
    List<SymbolPosterior> symbols() {
        return symbols;
    }

    double noiseVariance() {
        return noiseVariance;
    }

    double noisePrecision() {
        return 1 / noiseVariance;
    }

    /** Returns the negative log-likelihood, up to a constant. */
    double cost() {
        return cost;
    }

    /** Returns σ² times the log-likelihood's gradient by each entry of {@link #channels}. */
    List<List<ComplexMatrix>> residuals() {
        if (residuals == null) {
            residuals = dictionary.residuals(channels(), symbols);
        }
        return residuals;
    }

    /** Returns the log-likelihood's gradient, which by Fisher's identity is the expected gradient given the data. */
    double[] score() {
        return score(symbols, this::residuals);
    }

    /** Returns that gradient under other beliefs about the data. */
    double[] score(List<SymbolPosterior> beliefs) {
        return score(beliefs, () -> dictionary.residuals(channels(), beliefs));
    }

    private double[] score(List<SymbolPosterior> beliefs, Supplier<List<List<ComplexMatrix>>> left) {
        ChannelDerivatives tangents = new ChannelDerivatives(model, dictionary);
        return tangents.chain(
                dictionary.hasFewBeams() ? tangents.correlateResidual(beliefs) : tangents.correlate(left.get()),
                2 / noiseVariance);
    }
}

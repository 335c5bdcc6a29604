package org.isacbench.marginal.likelihood;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.Scratch;
import org.isacbench.receivers.detection.GaussianDetector;
import org.isacbench.receivers.detection.MatchedFilter;
import org.isacbench.receivers.geometry.ChannelDerivatives;
import org.isacbench.receivers.geometry.PathModel;
import org.isacbench.receivers.paths.Dictionary;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.signal.SignalBlock;
import org.isacbench.receivers.signal.SymbolPosterior;
import org.jspecify.annotations.Nullable;

/**
 * The likelihood of a model with the Gaussian data integrated out: on each resource element y is CN(H·pilots,
 * H·P·Hᴴ + σ²I). By Woodbury's identity only matrices of the streams' size are inverted.
 */
public final class MarginalLikelihood {
    /** A change of the noise that gains less log-likelihood is within half of its own standard deviation. */
    private static final double NEGLIGIBLE_GAIN = 0.1;

    private final PathModel model;
    private final Dictionary dictionary;
    private final ModelChannel channel;
    private final List<MatchedFilter> matched;
    private final Scratch scratch;
    private final List<SymbolPosterior> symbols = new ArrayList<>();
    private final double noiseVariance;
    private final double cost;
    private @Nullable ChannelDerivatives tangents;

    public static MarginalLikelihood of(PathModel model, Observation observation, double noiseVariance) {
        return of(model, observation, noiseVariance, new Scratch());
    }

    public static MarginalLikelihood of(
            PathModel model, Observation observation, double noiseVariance, Scratch scratch) {
        Dictionary dictionary = model.dictionary(observation);
        return of(model, dictionary, ModelChannel.of(dictionary, model.gains()), noiseVariance, scratch);
    }

    private static MarginalLikelihood of(
            PathModel model, Dictionary dictionary, ModelChannel channel, double noiseVariance, Scratch scratch) {
        List<MatchedFilter> matched = new ArrayList<>();
        for (int b = 0; b < dictionary.parts().size(); b++) {
            try (Scratch own = scratch.open()) {
                matched.add(channel.matched(b, own));
            }
        }
        return new MarginalLikelihood(model, dictionary, channel, matched, noiseVariance, scratch);
    }

    private MarginalLikelihood(
            PathModel model,
            Dictionary dictionary,
            ModelChannel channel,
            List<MatchedFilter> matched,
            double noiseVariance,
            Scratch scratch) {
        this.model = model;
        this.dictionary = dictionary;
        this.channel = channel;
        this.matched = matched;
        this.noiseVariance = noiseVariance;
        this.scratch = scratch;
        Observation observation = dictionary.observation();
        double residual = observation.energy();
        double logDeterminant = observation.samples() * Math.log(noiseVariance);
        for (int b = 0; b < matched.size(); b++) {
            SignalBlock block = observation.blocks().get(b);
            if (block.hasPilots()) {
                SymbolPosterior pilots = SymbolPosterior.exactly(block.pilots());
                residual += matched.get(b).misfit(pilots);
                if (!block.hasData()) {
                    symbols.add(pilots);
                    continue;
                }
            }
            GaussianDetector.Posterior posterior = GaussianDetector.posterior(block, matched.get(b), 1 / noiseVariance);
            logDeterminant += posterior.logDeterminant();
            residual -= explainedByData(block, matched.get(b), posterior.symbols());
            symbols.add(posterior.symbols());
        }
        cost = residual / noiseVariance + logDeterminant;
    }

    private static double explainedByData(SignalBlock block, MatchedFilter matched, SymbolPosterior posterior) {
        double sum = 0;
        for (int t = 0; t < block.repeats(); t++) {
            ComplexMatrix surprise = block.hasPilots()
                    ? matched.surprise(t, block.pilots().get(t))
                    : matched.outputs().get(t);
            for (int s = 0; s < block.streams(); s++) {
                sum += surprise.row(s).dot(posterior.means().get(t).row(s)).re()
                        - surprise.row(s).dot(block.pilots().get(t).row(s)).re();
            }
        }
        return sum;
    }

    /** Returns the likelihood of another model, for the same observation and noise. */
    public MarginalLikelihood at(PathModel other) {
        return of(other, observation(), noiseVariance, scratch);
    }

    /** Returns the likelihood of channels that hold more than this model's paths. */
    public MarginalLikelihood withChannels(List<List<ComplexMatrix>> others) {
        return of(model, dictionary, new AntennaChannel(dictionary, others), noiseVariance, scratch);
    }

    /** Returns the likelihood after an EM step on the noise variance, which takes in whatever the model misses. */
    public MarginalLikelihood withLearnedNoise() {
        double learnt = residualVariance(symbols);
        double change = learnt / noiseVariance - 1;
        return observation().samples() * change * change / 2 < NEGLIGIBLE_GAIN ? this : withNoise(learnt);
    }

    public MarginalLikelihood withNoise(double variance) {
        return new MarginalLikelihood(model, dictionary, channel, matched, variance, scratch);
    }

    /** Returns the mean power that the model leaves unexplained, under some beliefs about the data. */
    public double residualVariance(List<SymbolPosterior> beliefs) {
        double residual = observation().energy()
                + IntStream.range(0, matched.size())
                        .mapToDouble(b -> matched.get(b).misfit(beliefs.get(b)))
                        .sum();
        return Math.max(0, residual) / observation().samples() + Observation.LEAST_NOISE;
    }

    public PathModel model() {
        return model;
    }

    public Dictionary dictionary() {
        return dictionary;
    }

    public Observation observation() {
        return dictionary.observation();
    }

    /** Returns antennas × slots for each block and stream. */
    public List<List<ComplexMatrix>> channels() {
        return channel.onAntennas();
    }

    public List<MatchedFilter> matched() {
        return matched;
    }

    /** Returns the exact posterior of each block's symbols. */
    public List<SymbolPosterior> symbols() {
        return symbols;
    }

    public double noiseVariance() {
        return noiseVariance;
    }

    public double noisePrecision() {
        return 1 / noiseVariance;
    }

    /** Returns the negative log-likelihood, up to a constant. */
    public double cost() {
        return cost;
    }

    /** Returns room for intermediate results, to be closed after use. */
    public Scratch openScratch() {
        return scratch.open();
    }

    ChannelDerivatives tangents() {
        if (tangents == null) {
            tangents = new ChannelDerivatives(model, dictionary);
        }
        return tangents;
    }

    /** Returns σ² times the log-likelihood's gradient by each entry of a stream's channel, as antennas × slots. */
    public ComplexMatrix residual(int block, int stream, Scratch room) {
        return channel.residual(block, stream, symbols.get(block), room);
    }

    /** Returns the log-likelihood's gradient, which by Fisher's identity is the expected gradient given the data. */
    public double[] score() {
        return score(symbols);
    }

    /** Returns that gradient under other beliefs about the data. */
    public double[] score(List<SymbolPosterior> beliefs) {
        ComplexVector sum = new ComplexVector(tangents().columns());
        for (int b = 0; b < beliefs.size(); b++) {
            try (Scratch own = scratch.open()) {
                channel.addCorrelations(b, beliefs.get(b), tangents(), sum, own);
            }
        }
        return tangents().chain(sum, 2 / noiseVariance);
    }
}

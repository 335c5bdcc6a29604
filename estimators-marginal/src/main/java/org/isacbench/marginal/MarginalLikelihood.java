package org.isacbench.marginal;

import java.util.ArrayList;
import java.util.List;
import org.isacbench.numerics.geometry.PathModel;
import org.isacbench.numerics.geometry.Tangents;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.signal.Block;
import org.isacbench.numerics.signal.Dictionary;
import org.isacbench.numerics.signal.GaussianDetector;
import org.isacbench.numerics.signal.Matched;
import org.isacbench.numerics.signal.Observation;
import org.isacbench.numerics.signal.Symbols;

/**
 * The likelihood of a model with the Gaussian data integrated out: on each resource element y is CN(H·pilots,
 * H·P·Hᴴ + σ²I). By Woodbury's identity only matrices of the streams' size are inverted.
 */
final class MarginalLikelihood {
    private final PathModel model;
    private final Dictionary dictionary;
    private final List<Dictionary.Response> responses;
    private final List<Symbols> symbols = new ArrayList<>();
    private final double noisePrecision;
    private final double cost;

    MarginalLikelihood(PathModel model, Observation observation, double noiseVariance) {
        this.model = model;
        dictionary = model.dictionary(observation);
        responses = dictionary.respond(model.gains());
        noisePrecision = 1 / noiseVariance;
        double residual = observation.energy();
        double logDeterminant = observation.samples() * Math.log(noiseVariance);
        for (int b = 0; b < responses.size(); b++) {
            Block block = observation.blocks().get(b);
            Matched matched = responses.get(b).matched();
            Symbols belief = Symbols.exactly(block.pilots());
            residual += matched.misfit(belief);
            if (block.hasData()) {
                GaussianDetector.Posterior posterior = GaussianDetector.posterior(block, matched, noisePrecision);
                belief = posterior.symbols();
                logDeterminant += posterior.logDeterminant();
                residual -= explainedByData(block, matched, belief);
            }
            symbols.add(belief);
        }
        cost = noisePrecision * residual + logDeterminant;
    }

    private static double explainedByData(Block block, Matched matched, Symbols posterior) {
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

    PathModel model() {
        return model;
    }

    Dictionary dictionary() {
        return dictionary;
    }

    List<Dictionary.Response> responses() {
        return responses;
    }

    /** Returns the exact posterior of each block's symbols. */
    List<Symbols> symbols() {
        return symbols;
    }

    double noisePrecision() {
        return noisePrecision;
    }

    /** Returns the negative log-likelihood, up to a constant. */
    double cost() {
        return cost;
    }

    /** Returns the log-likelihood's gradient, which by Fisher's identity is the expected gradient given the data. */
    double[] score() {
        Tangents tangents = new Tangents(model, dictionary);
        return tangents.chain(tangents.correlateResidual(symbols, responses), 2 * noisePrecision);
    }
}

package org.isacbench.marginal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.api.Estimate;
import org.isacbench.numerics.geometry.PathModel;
import org.isacbench.numerics.geometry.Pruning;
import org.isacbench.numerics.signal.Detector;
import org.isacbench.numerics.signal.Observation;
import org.isacbench.numerics.signal.SignalBlock;
import org.isacbench.numerics.signal.SymbolPosterior;
import org.isacbench.numerics.sparse.EmSurrogate;

/** Refines a model by EM with the data on their constellation, where they act as pilots once they are detected. */
final class ConstellationFit {
    private static final int MOST_STEPS = 12;

    /** A fit ends when a step gains less log-likelihood than this. */
    private static final double TOLERANCE = 0.5;

    /** Detected data show real paths clearly, so a path must add more log-likelihood than with Gaussian data. */
    private static final double PATH_THRESHOLD = 4;

    private final FisherScoring scoring;
    private final Observation observation;
    private final Detector detector;
    private MarginalLikelihood at;
    private List<SymbolPosterior> symbols = List.of();

    /** Starts from a fit to Gaussian data, turned to the phases and delays at which they look most like the constellation. */
    ConstellationFit(FisherScoring scoring, MarginalLikelihood gaussian, Detector detector) {
        this.scoring = scoring;
        this.detector = detector;
        observation = scoring.observation();
        at = gaussian;
        moveTo(TimingPosterior.aligned(
                gaussian,
                IntStream.range(0, observation.users()),
                observation.frame().modulation()));
    }

    /** Converges, drops the sources and paths that the detected data do not bear out, and converges again. */
    Estimate.Builder run(Penalties penalties) {
        converge();
        Pruning pruning = surrogate()
                .pruning()
                .removePoints(paths -> penalties.of(at.model(), paths))
                .removePaths(PATH_THRESHOLD);
        moveTo(pruning.adjusted().select(pruning.kept()));
        converge();
        return EstimateAssembler.withScatterers(
                EstimateAssembler.of(at, at.dictionary().channel(at.model().gains()), symbols), at, this::curvature);
    }

    private void converge() {
        double gain = Double.POSITIVE_INFINITY;
        for (int i = 0; i < MOST_STEPS && gain > TOLERANCE; i++) {
            scoring.checkCancelled();
            EmSurrogate step = surrogate();
            double before = step.cost();
            step.step(EmSurrogate.Rule.GAUSS_NEWTON);
            gain = before - step.cost();
            moveTo(step.model());
        }
    }

    private EmSurrogate surrogate() {
        return new EmSurrogate(at.model(), observation, symbols, at.noisePrecision(), scoring.gainPrecisions(at));
    }

    private void moveTo(PathModel model) {
        at = MarginalLikelihood.of(model, observation, at.noiseVariance());
        symbols = IntStream.range(0, at.symbols().size())
                .mapToObj(b -> {
                    SignalBlock block = observation.blocks().get(b);
                    return block.hasData()
                            ? detector.detect(
                                    block,
                                    at.matched().get(b),
                                    at.noisePrecision(),
                                    at.symbols().get(b))
                            : at.symbols().get(b);
                })
                .toList();
    }

    /** Lies between the curvatures for Gaussian and for known data, by the share of their variance that decisions remove. */
    private double[][] curvature() {
        double doubt = Math.min(1, variance(symbols) / variance(at.symbols()));
        double[][] blend = surrogate().linearize().curvature();
        double[][] gaussian = scoring.curvature(at);
        for (int i = 0; i < blend.length; i++) {
            for (int j = 0; j < blend.length; j++) {
                blend[i][j] += doubt * (gaussian[i][j] - blend[i][j]);
            }
        }
        return blend;
    }

    private static double variance(List<SymbolPosterior> blocks) {
        return blocks.stream()
                .flatMap(block -> block.covariances().stream())
                .flatMapToDouble(batch -> IntStream.range(0, batch.size())
                        .mapToDouble(s -> Arrays.stream(batch.at(s, s).re).sum()))
                .sum();
    }
}

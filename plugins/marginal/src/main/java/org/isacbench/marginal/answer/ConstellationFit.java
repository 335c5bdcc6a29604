package org.isacbench.marginal.answer;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.api.Estimate;
import org.isacbench.marginal.likelihood.FisherScoring;
import org.isacbench.marginal.likelihood.MarginalLikelihood;
import org.isacbench.marginal.likelihood.Penalties;
import org.isacbench.marginal.timing.CommonDoppler;
import org.isacbench.marginal.timing.TimingPosterior;
import org.isacbench.numerics.linear.BlockCholesky;
import org.isacbench.receivers.detection.Detector;
import org.isacbench.receivers.geometry.NormalEquations;
import org.isacbench.receivers.geometry.PathModel;
import org.isacbench.receivers.geometry.Pruning;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.signal.SignalBlock;
import org.isacbench.receivers.signal.SymbolPosterior;

/**
 * Refines a model by EM with the data on their constellation, where they act as pilots once they are detected.
 *
 * <p>Where decisions are sure, that takes the channel 10 dB and more past the bound for Gaussian data.
 */
public final class ConstellationFit {
    /** EM needs few steps where decisions are sure, and gains little from more where they are not. */
    private static final int MOST_STEPS = 12;

    /** A step that gains less than one real unknown draws from noise ends a fit. */
    private static final double TOLERANCE = 0.5;

    /** Detected data show real paths clearly, so a path must add more log-likelihood than with Gaussian data. */
    private static final double PATH_THRESHOLD = 4;

    private final FisherScoring scoring;
    private final Observation observation;
    private final Detector detector;
    private MarginalLikelihood at;
    private List<SymbolPosterior> symbols = List.of();

    /** Starts from a fit to Gaussian data, turned to the phases and delays at which they look most like the constellation. */
    public ConstellationFit(FisherScoring scoring, MarginalLikelihood gaussian, Detector detector) {
        this.scoring = scoring;
        this.detector = detector;
        observation = scoring.observation();
        at = gaussian;
        moveTo(TimingPosterior.aligned(
                gaussian,
                IntStream.range(0, observation.users()),
                observation.frame().modulation()));
        if (observation.varies()) {
            moveTo(CommonDoppler.aligned(at));
        }
    }

    /** Converges, drops the sources and paths that the detected data do not bear out, and converges again. */
    public Estimate.Builder run(Penalties penalties, Scatterers scatterers) {
        converge();
        Pruning pruning = new Pruning(at.model(), scoring.curvatureWithKnownData(at))
                .removePoints(paths -> isEcho(paths) ? 0 : penalties.of(at.model(), paths))
                .removePaths(PATH_THRESHOLD);
        if (pruning.kept().length < at.model().links().size()) {
            moveTo(pruning.adjusted().select(pruning.kept()));
            converge();
        }
        // Gaussian data absorb a channel's error along itself, which points of a constellation cannot.
        moveTo(at.withNoise(Math.max(at.noiseVariance(), at.residualVariance(symbols))));
        return scatterers.addTo(EstimateAssembler.detected(at, symbols), at, this::curvature);
    }

    /** Echoes that overlap are judged badly by the Wald test, and one too many costs little. */
    private boolean isEcho(int[] paths) {
        return at.model().geometry().isEcho(at.model().links().get(paths[0]).point());
    }

    /** One curvature serves for as long as its steps succeed. */
    private void converge() {
        int steps = 0;
        while (steps < MOST_STEPS) {
            BlockCholesky solver = scoring.solver(scoring.curvatureWithKnownData(at), at.model());
            int first = steps;
            double gain;
            do {
                gain = step(solver);
            } while (++steps < MOST_STEPS && gain > TOLERANCE);
            if (gain > 0 || steps == first + 1) {
                return;
            }
        }
    }

    /** Takes one step of EM, and returns what it gained. */
    private double step(BlockCholesky solver) {
        scoring.checkCancelled();
        double[] descent = NormalEquations.withPriors(at.score(symbols), at.model(), scoring.gainPrecisions(at));
        MarginalLikelihood next = scoring.lineSearch(at, solver, descent, this::expectedCost);
        double gain = expectedCost(at) - expectedCost(next);
        moveTo(next);
        return gain;
    }

    /** Returns the cost of a model, averaged over the present beliefs about the data. */
    private double expectedCost(MarginalLikelihood likelihood) {
        return scoring.priorCost(likelihood)
                + likelihood.noisePrecision()
                        * IntStream.range(0, symbols.size())
                                .mapToDouble(b -> likelihood.matched().get(b).misfit(symbols.get(b)))
                                .sum();
    }

    private void moveTo(PathModel model) {
        moveTo(at.at(model));
    }

    private void moveTo(MarginalLikelihood likelihood) {
        at = likelihood;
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
    private double[][] curvature(MarginalLikelihood where) {
        double doubt = Math.min(1, variance(symbols) / variance(at.symbols()));
        double[][] blend = scoring.curvatureWithKnownData(where);
        double[][] gaussian = scoring.curvature(where);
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

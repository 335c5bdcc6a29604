package org.isacbench.marginal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.isacbench.numerics.geometry.NormalEquations;
import org.isacbench.numerics.geometry.PathModel;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.RealCholesky;
import org.isacbench.numerics.signal.Observation;
import org.isacbench.numerics.signal.SignalBlock;

/**
 * Maximises the posterior over all of a model's unknowns at once. Gains have a prior that is flat in the logarithm of
 * their power above the noise, so that no typical path power is assumed.
 */
final class FisherScoring {
    /** Below this many times its noise, a gain's prior levels off. */
    private static final double GAIN_KNEE = 2;

    /** A sample needs more slots than a user has delays to tell apart, or its matrix is singular. */
    private static final int LEAST_SLOTS = 32;

    /** The sample grows by that many slots for every so many paths of a user. */
    private static final int PATHS_PER_SAMPLE = 20;

    /** A curvature that is reported, or serves many steps, takes a sample this many times as large. */
    private static final int DENSE_SAMPLE = 4;

    /** A step that fails at a sixteenth of its size points the wrong way. */
    private static final int MOST_HALVINGS = 5;
    /**
     * Marquardt's damping of the echoes' gains. Those of a cluster nearly cancel, and a step along such a direction
     * soon leaves the quadratic model.
     */
    private static final double ECHO_DAMPING = 0.01;

    /** Holds a path that the signal hardly constrains to a quarter of a resolution cell in each step. */
    private static final double DAMPING = 16;

    private final Observation observation;
    private final Runnable checkCancelled;
    private final double[] columnEnergies;
    private final Map<Integer, Observation> samples = new HashMap<>();

    /**
     * A fitted model.
     *
     * @param cost the negative logarithm of the posterior
     * @param curvature of that cost, near the model
     */
    record Fit(MarginalLikelihood likelihood, double cost, double[][] curvature) {
        PathModel model() {
            return likelihood.model();
        }

        double noiseVariance() {
            return likelihood.noiseVariance();
        }
    }

    FisherScoring(Observation observation, Runnable checkCancelled) {
        this.observation = observation;
        this.checkCancelled = checkCancelled;
        columnEnergies = new double[observation.users()];
        for (SignalBlock block : observation.blocks()) {
            for (int s = 0; s < block.streams(); s++) {
                double energy = block.repeats() * RealCholesky.dot(block.dataStd()[s], block.dataStd()[s]);
                for (ComplexMatrix pilots : block.pilots()) {
                    energy += pilots.row(s).energy();
                }
                columnEnergies[block.users()[s]] += observation.aperture().antennas() * energy;
            }
        }
    }

    Observation observation() {
        return observation;
    }

    FisherScoring on(Observation other) {
        return new FisherScoring(other, checkCancelled);
    }

    void checkCancelled() {
        checkCancelled.run();
    }

    /** Takes steps until one gains less than a tolerance. Each Fisher matrix serves for two steps. */
    Fit fit(PathModel start, double noiseVariance, int mostSteps, double tolerance) {
        MarginalLikelihood current =
                MarginalLikelihood.of(start, observation, noiseVariance).withLearnedNoise();
        int steps = 0;
        while (true) {
            checkCancelled.run();
            NormalEquations equations = new NormalEquations(fisher(current, 1), current.score())
                    .addPriors(current.model(), gainPrecisions(current));
            RealCholesky solver = solver(equations.curvature(), current.model());
            double[] descent = equations.descent();
            for (int use = 0; use < 2; use++) {
                if (use > 0) {
                    descent = NormalEquations.withPriors(current.score(), current.model(), gainPrecisions(current));
                }
                MarginalLikelihood next = lineSearch(current, solver.solve(descent), this::cost);
                double gain = cost(current) - cost(next);
                current = next.withLearnedNoise();
                if (use > 0 && gain == 0) {
                    // The model has moved too far for this matrix, which says nothing of convergence.
                    break;
                }
                if (++steps >= mostSteps || gain < tolerance) {
                    return new Fit(current, cost(current), equations.curvature());
                }
            }
        }
    }

    /** Returns the posterior's curvature exactly at a model, from a denser sample of the subcarriers than steps use. */
    double[][] curvature(MarginalLikelihood at) {
        return withPriors(fisher(at, DENSE_SAMPLE), at);
    }

    /** Returns the curvature that the posterior would have if the data were known. */
    double[][] curvatureWithKnownData(MarginalLikelihood at) {
        Observation sample = sample(at.model(), DENSE_SAMPLE);
        return withPriors(FisherInformation.withKnownData(at.model(), sample, weights(sample), at.noiseVariance()), at);
    }

    /** Returns what turns a negative gradient into a damped step. */
    RealCholesky solver(double[][] curvature, PathModel model) {
        double[][] damped = new NormalEquations(curvature, new double[0]).damped(model, observation, DAMPING);
        for (int p : model.paths(link -> !link.isDirect() && model.geometry().isEcho(link.point()))) {
            damped[model.gainIndex(p)][model.gainIndex(p)] *= 1 + ECHO_DAMPING;
            damped[model.gainIndex(p) + 1][model.gainIndex(p) + 1] *= 1 + ECHO_DAMPING;
        }
        return new RealCholesky(damped);
    }

    private double[][] withPriors(double[][] fisher, MarginalLikelihood at) {
        return new NormalEquations(fisher, new double[at.model().unknowns()])
                .addPriors(at.model(), gainPrecisions(at))
                .curvature();
    }

    /** Returns the first of a step and its halves that lowers a cost, or else the start. */
    MarginalLikelihood lineSearch(
            MarginalLikelihood from, double[] direction, ToDoubleFunction<MarginalLikelihood> cost) {
        double before = cost.applyAsDouble(from);
        for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
            double size = Math.scalb(1.0, -halvings);
            MarginalLikelihood trial = MarginalLikelihood.of(
                    from.model()
                            .moved(Arrays.stream(direction)
                                    .map(value -> size * value)
                                    .toArray()),
                    observation,
                    from.noiseVariance());

            if (cost.applyAsDouble(trial) < before) {
                return trial;
            }
        }
        return from;
    }

    private double cost(MarginalLikelihood likelihood) {
        return likelihood.cost() + priorCost(likelihood);
    }

    double priorCost(MarginalLikelihood likelihood) {
        PathModel model = likelihood.model();
        double cost = model.priorCost();
        for (int p = 0; p < model.links().size(); p++) {
            cost += Math.log1p(model.gains().energy(p) / knee(likelihood, p));
        }
        return cost;
    }

    /** Returns the precisions of the Gaussian priors that touch the true prior at the present gains. */
    double[] gainPrecisions(MarginalLikelihood likelihood) {
        PathModel model = likelihood.model();
        return IntStream.range(0, model.links().size())
                .mapToDouble(p -> 1 / (knee(likelihood, p) + model.gains().energy(p)))
                .toArray();
    }

    private double knee(MarginalLikelihood likelihood, int path) {
        double energy = columnEnergies[likelihood.model().links().get(path).user()];
        return energy > 0 ? GAIN_KNEE * likelihood.noiseVariance() / energy : 1;
    }

    /** The matrix only steers the steps, so a sample of the data subcarriers will do; the gradient is exact. */
    private double[][] fisher(MarginalLikelihood at, int density) {
        if (!observation.hasData()) {
            return FisherInformation.of(at);
        }
        Observation sample = sample(at.model(), density);
        return FisherInformation.of(MarginalLikelihood.of(at.model(), sample, at.noiseVariance()), weights(sample));
    }

    private Observation sample(PathModel model, int density) {
        int pathsPerUser = model.links().size() / observation.users();
        return sample(density * LEAST_SLOTS * (1 + pathsPerUser / PATHS_PER_SAMPLE));
    }

    private double[] weights(Observation sample) {
        return IntStream.range(0, sample.blocks().size())
                .mapToDouble(b -> (double) observation.blocks().get(b).slots()
                        / sample.blocks().get(b).slots())
                .toArray();
    }

    /** Returns the observation with at most so many slots of each block of data. */
    Observation sample(int slots) {
        return samples.computeIfAbsent(
                slots,
                unused -> observation.with(observation.blocks().stream()
                        .map(block -> block.hasData() && block.slots() > slots
                                ? block.select(spread(slots, block.slots()))
                                : block)
                        .toList()));
    }

    /** Returns one index from each of count equal stretches, at uneven places so that no delay is aliased. */
    static int[] spread(int count, int total) {
        double golden = (Math.sqrt(5) - 1) / 2;
        return IntStream.range(0, count)
                .map(i -> (int) ((i + (golden * i * i) % 1) * total / count))
                .distinct()
                .toArray();
    }
}

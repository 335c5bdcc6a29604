package org.isacbench.marginal.likelihood;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.isacbench.numerics.linear.BlockCholesky;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.RealCholesky;
import org.isacbench.numerics.linear.Scratch;
import org.isacbench.receivers.geometry.NormalEquations;
import org.isacbench.receivers.geometry.PathModel;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.signal.SignalBlock;

/**
 * Maximises the posterior over all of a model's unknowns at once. Gains have a prior that is flat in the logarithm of
 * their power above the noise, so that no typical path power is assumed.
 */
public final class FisherScoring {
    /** Below this many times its noise, a gain's prior levels off. */
    private static final double GAIN_KNEE = 2;

    /** A sample needs more slots than a user has delays to tell apart, or its matrix is singular. */
    private static final int LEAST_SLOTS = 32;

    /** The sample grows by that many slots for every so many paths of a user. */
    private static final int PATHS_PER_SAMPLE = 20;

    /** A curvature that is reported, or serves many steps, takes a sample this many times as large. */
    private static final int DENSE_SAMPLE = 4;

    /** A step that fails at so many sizes, each at most half of the last, points the wrong way. */
    private static final int MOST_TRIALS = 4;

    /** Far from its start a cost is no parabola, so one failure shrinks a step no further than to this share. */
    private static final double LEAST_SHRINKAGE = 0.15;

    /**
     * Marquardt's damping of the echoes' unknowns. The gains of a cluster nearly cancel, and a step along such a direction
     * soon leaves the quadratic model.
     */
    private static final double ECHO_DAMPING = 0.02;

    /** Holds a path that the signal hardly constrains to a quarter of a resolution cell in each step. */
    private static final double DAMPING = 16;

    /** Up to about here, the terms that link users cost no more than the rest of a step. */
    private static final int MOST_COUPLED_PATHS = 48;

    private final Observation observation;
    private final Runnable checkCancelled;
    private final double[] columnEnergies;
    private final Scratch scratch;

    /**
     * A fitted model.
     *
     * @param cost the negative logarithm of the posterior
     * @param curvature of that cost, near the model
     */
    public record Fit(MarginalLikelihood likelihood, double cost, double[][] curvature) {
        public PathModel model() {
            return likelihood.model();
        }

        public double noiseVariance() {
            return likelihood.noiseVariance();
        }
    }

    public FisherScoring(Observation observation, Runnable checkCancelled) {
        this(observation, checkCancelled, new Scratch());
    }

    private FisherScoring(Observation observation, Runnable checkCancelled, Scratch scratch) {
        this.scratch = scratch;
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

    public Observation observation() {
        return observation;
    }

    /** Returns the energy with which a path of a user arrives, for a gain of 1. */
    public double columnEnergy(int user) {
        return columnEnergies[user];
    }

    public FisherScoring on(Observation other) {
        return new FisherScoring(other, checkCancelled, scratch);
    }

    public MarginalLikelihood likelihood(PathModel model, double noiseVariance) {
        return MarginalLikelihood.of(model, observation, noiseVariance, scratch);
    }

    public void checkCancelled() {
        checkCancelled.run();
    }

    /** Takes steps until one gains less than a tolerance. Each Fisher matrix serves for two steps. */
    public Fit fit(PathModel start, double noiseVariance, int mostSteps, double tolerance) {
        MarginalLikelihood current = likelihood(start, noiseVariance).withLearnedNoise();
        int steps = 0;
        while (true) {
            checkCancelled.run();
            double[][] fisher =
                    couples(current) ? FisherInformation.coupled(current, sampleSlots(current, 1)) : fisher(current, 1);
            NormalEquations equations =
                    new NormalEquations(fisher, current.score()).addPriors(current.model(), gainPrecisions(current));
            BlockCholesky solver = solver(equations.curvature(), current.model());
            double[] descent = equations.descent();
            for (int use = 0; use < 2; use++) {
                if (use > 0) {
                    descent = NormalEquations.withPriors(current.score(), current.model(), gainPrecisions(current));
                }
                MarginalLikelihood next = lineSearch(current, solver, descent, this::cost);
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

    /** The terms by which the data link users cost the cube of their number, so a large model does without. */
    private boolean couples(MarginalLikelihood at) {
        return observation.hasData() && at.model().links().size() <= MOST_COUPLED_PATHS;
    }

    /** Returns the posterior's curvature exactly at a model, from a denser sample of the subcarriers than steps use. */
    public double[][] curvature(MarginalLikelihood at) {
        return withPriors(fisher(at, DENSE_SAMPLE), at);
    }

    /** Returns the curvature that the posterior would have if the data were known. */
    public double[][] curvatureWithKnownData(MarginalLikelihood at) {
        return withPriors(FisherInformation.withKnownData(at, sampleSlots(at, DENSE_SAMPLE)), at);
    }

    /** Returns what turns a negative gradient into a damped step. */
    public BlockCholesky solver(double[][] curvature, PathModel model) {
        double[][] damped = new NormalEquations(curvature, new double[0]).damped(model, observation, DAMPING);
        for (int p : model.paths(link -> !link.isDirect() && model.geometry().isEcho(link.point()))) {
            int first = model.geometry().firstOf(model.links().get(p).point());
            for (int i : new int[] {first, first + 1, first + 2, model.gainIndex(p), model.gainIndex(p) + 1}) {
                damped[i][i] *= 1 + ECHO_DAMPING;
            }
        }
        return new BlockCholesky(damped);
    }

    private double[][] withPriors(double[][] fisher, MarginalLikelihood at) {
        return new NormalEquations(fisher, new double[at.model().unknowns()])
                .addPriors(at.model(), gainPrecisions(at))
                .curvature();
    }

    /** Returns the end of a step that lowers a cost, or else the start. A step that fails shrinks to a parabola's minimum. */
    public MarginalLikelihood lineSearch(
            MarginalLikelihood from,
            BlockCholesky solver,
            double[] descent,
            ToDoubleFunction<MarginalLikelihood> cost) {
        double before = cost.applyAsDouble(from);
        double[] step = solver.solve(descent);
        for (int trials = 0; trials < MOST_TRIALS; trials++) {
            MarginalLikelihood trial = likelihood(from.model().moved(step), from.noiseVariance());
            double rise = cost.applyAsDouble(trial) - before;
            if (rise < 0) {
                return trial;
            }
            double slope = RealCholesky.dot(descent, step);
            double share = slope / (2 * (rise + slope));
            double shrinkage = share > LEAST_SHRINKAGE ? share : LEAST_SHRINKAGE;
            Arrays.setAll(step, i -> shrinkage * step[i]);
        }
        return from;
    }

    private double cost(MarginalLikelihood likelihood) {
        return likelihood.cost() + priorCost(likelihood);
    }

    public double priorCost(MarginalLikelihood likelihood) {
        PathModel model = likelihood.model();
        double cost = model.priorCost();
        for (int p = 0; p < model.links().size(); p++) {
            cost += Math.log1p(model.gains().energy(p) / knee(likelihood, p));
        }
        return cost;
    }

    /** Returns the precisions of the Gaussian priors that touch the true prior at the present gains. */
    public double[] gainPrecisions(MarginalLikelihood likelihood) {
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
        return FisherInformation.sampled(at, sampleSlots(at, density));
    }

    private int sampleSlots(MarginalLikelihood at, int density) {
        int pathsPerUser = at.model().links().size() / observation.users();
        return density * LEAST_SLOTS * (1 + pathsPerUser / PATHS_PER_SAMPLE);
    }

    /** Returns the fits to at most so many slots of each block of data. */
    public FisherScoring onSample(int slots) {
        return on(observation.with(observation.blocks().stream()
                .map(block -> block.hasData() && block.slots() > slots
                        ? block.select(SampledBlock.spread(slots, block.slots()))
                        : block)
                .toList()));
    }
}

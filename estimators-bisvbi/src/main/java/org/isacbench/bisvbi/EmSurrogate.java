package org.isacbench.bisvbi;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.RealCholesky;
import org.isacbench.numerics.linear.Scratch;
import org.isacbench.receivers.geometry.ChannelDerivatives;
import org.isacbench.receivers.geometry.Geometry;
import org.isacbench.receivers.geometry.NormalEquations;
import org.isacbench.receivers.geometry.PathModel;
import org.isacbench.receivers.geometry.Pruning;
import org.isacbench.receivers.paths.ChannelResponse;
import org.isacbench.receivers.paths.DerivativeProducts;
import org.isacbench.receivers.paths.Dictionary;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.signal.SymbolPosterior;
import org.isacbench.receivers.sparse.Realignment;
import org.jspecify.annotations.Nullable;

/** The EM surrogate Q of Eq. (40), and steps that move the points, the users and their clock offsets to lower -Q. */
public final class EmSurrogate {
    private static final double ARMIJO_SLOPE = 1e-4;
    private static final int MOST_HALVINGS = 10;
    private static final int MENDING_STEPS = 2;

    /** Holds a point that the signal hardly constrains to about a quarter of a resolution cell in each step. */
    private static final double DAMPING = 16;

    /** How the gradient becomes a direction. */
    public enum Rule {
        /** Multiplied by the inverse of the Gauss-Newton matrix, with the gains moving too. */
        GAUSS_NEWTON,
        /** Each coordinate divided by its curvature. */
        SCALED,
        /** Unchanged, as in the paper. */
        GRADIENT
    }

    private final Observation observation;
    private final List<SymbolPosterior> symbols;
    private final double noisePrecision;
    private double[] gainPrecisions;
    private PathModel model;
    private Dictionary dictionary;
    private double @Nullable [][] curvature;

    /** Sets up the surrogate for the paths of a model, with the posteriors of the last E-step. */
    public EmSurrogate(
            PathModel model,
            Observation observation,
            List<SymbolPosterior> symbols,
            double noisePrecision,
            double[] gainPrecisions) {
        this.model = model;
        this.observation = observation;
        this.symbols = symbols;
        this.noisePrecision = noisePrecision;
        this.gainPrecisions = gainPrecisions;
        dictionary = model.dictionary(observation);
    }

    public PathModel model() {
        return model;
    }

    /** Returns -Q of Eq. (40), up to a constant. */
    public double cost() {
        return cost(model, dictionary);
    }

    private double cost(PathModel at, Dictionary rays) {
        try (ChannelResponse channel = rays.respond(at.gains())) {
            return noisePrecision * channel.misfit(symbols) + NormalEquations.priorCost(at, gainPrecisions);
        }
    }

    public NormalEquations linearize() {
        ChannelDerivatives tangents = new ChannelDerivatives(model, dictionary);
        double[][] matrix = new double[model.unknowns()][model.unknowns()];
        try (Scratch scratch = observation.scratch()) {
            DerivativeProducts products = new DerivativeProducts(dictionary, tangents.kinds(), symbols, scratch);
            tangents.chain(products.gram(), 2 * noisePrecision, matrix);
            curvature = matrix;
            return new NormalEquations(
                            matrix, tangents.chain(products.correlateResidual(model.gains()), 2 * noisePrecision))
                    .addPriors(model, gainPrecisions);
        }
    }

    /** Takes one step of Eq. (41), of a size found by Armijo's rule. */
    public void step(Rule rule) {
        NormalEquations equations = linearize();
        double[] direction = direction(rule, equations);
        double slope = RealCholesky.dot(direction, equations.descent());
        double before = cost();
        for (int halvings = 0; halvings < MOST_HALVINGS && slope > 0; halvings++) {
            double size = Math.scalb(1.0, -halvings);
            PathModel trial = model.moved(
                    Arrays.stream(direction).map(value -> size * value).toArray());
            Dictionary moved = trial.dictionary(observation);
            if (cost(trial, moved) <= before - ARMIJO_SLOPE * size * slope) {
                model = trial;
                dictionary = moved;
                return;
            }
        }
    }

    private double[] direction(Rule rule, NormalEquations equations) {
        double[] descent = equations.descent();
        if (rule == Rule.GAUSS_NEWTON) {
            return new RealCholesky(equations.curvature(), NormalEquations.damping(model, observation, DAMPING))
                    .solve(descent);
        }
        double[][] damped = equations.damped(model, observation, DAMPING);
        double[] direction = new double[descent.length];
        for (int i = 0; i < model.geometry().size(); i++) {
            direction[i] = rule == Rule.SCALED ? descent[i] / damped[i][i] : descent[i];
        }
        // Backtracking starts from the minimum of the quadratic model along the line.
        double bend = 0;
        for (int i = 0; i < direction.length; i++) {
            bend += direction[i] * RealCholesky.dot(damped[i], direction);
        }
        double size = bend > 0 ? RealCholesky.dot(direction, descent) / bend : 0;
        return Arrays.stream(direction).map(value -> size * value).toArray();
    }

    /** Re-fits each user's common gain, phase and delay. This ends the M-step, and the data must be updated next. */
    public void realign() {
        ComplexVector gains = model.gains().copy();
        double[] step = new double[model.unknowns()];
        try (ChannelResponse response = dictionary.respond(gains)) {
            for (int user = 0; user < observation.users(); user++) {
                Realignment correction = Realignment.of(
                        user, model.geometry().hasFreeOffsets(), observation, response, symbols, noisePrecision);
                correction.turn(gains, dictionary.raysOf(user));
                step[Geometry.timingOf(user)] = correction.shiftM();
            }
        }
        model = model.withGains(gains).moved(step);
    }

    /**
     * Removes the points whose loss raises the cost by less than a penalty on their paths, and returns the indices of
     * the paths that remain. The test trusts the curvature of the last step, so where the cost rises by more than it
     * promised, further steps mend the fit.
     */
    public int[] prune(ToDoubleFunction<int[]> penalty, Rule rule) {
        Pruning pruning =
                new Pruning(model, curvature != null ? curvature : linearize().curvature()).removePoints(penalty);
        int[] kept = pruning.kept();
        if (kept.length == model.links().size()) {
            return kept;
        }
        double promised = cost()
                + Arrays.stream(model.pathsByPoint())
                        .filter(paths -> Arrays.binarySearch(kept, paths[0]) < 0)
                        .mapToDouble(penalty)
                        .sum();
        model = pruning.adjusted().select(kept);
        dictionary = model.dictionary(observation);
        double[] all = gainPrecisions;
        gainPrecisions = Arrays.stream(kept).mapToDouble(p -> all[p]).toArray();
        curvature = null;
        for (int i = 0; i < MENDING_STEPS && cost() > promised + Fit.chance(observation); i++) {
            step(rule);
        }
        return kept;
    }
}

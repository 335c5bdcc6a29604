package org.isacbench.receivers.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.isacbench.numerics.linear.BlockCholesky;
import org.isacbench.numerics.linear.RealCholesky;

/**
 * Removes the points and paths that a fit can do without, by the Wald test on its quadratic model. The cost of a
 * removal allows for every other unknown moving to make up for it, so two points on one scatterer merge into one.
 */
public final class Pruning {
    private final PathModel model;
    private final double[][] covariance;
    private final double[] step;
    private final boolean[] removed;

    /** Starts from a model near a minimum of its cost, and the curvature there. */
    public Pruning(PathModel model, double[][] curvature) {
        this.model = model;
        covariance = new BlockCholesky(curvature).inverse();
        step = new double[model.unknowns()];
        removed = new boolean[model.links().size()];
    }

    /** Removes, cheapest first, each point whose loss raises the cost by less than the penalty for its paths. */
    public Pruning removePoints(ToDoubleFunction<int[]> penalty) {
        List<int[]> groups = new ArrayList<>(Arrays.asList(model.pathsByPoint()));
        groups.removeIf(paths -> paths.length == 0);
        removeCheapest(groups, penalty, true);
        return this;
    }

    /** Removes, cheapest first, each bounced path whose loss raises the cost by less than a penalty. */
    public Pruning removePaths(double penalty) {
        List<int[]> groups = new ArrayList<>();
        for (int p = 0; p < removed.length; p++) {
            if (!removed[p] && !model.links().get(p).isDirect()) {
                groups.add(new int[] {p});
            }
        }
        removeCheapest(groups, paths -> penalty, false);
        return this;
    }

    /** Returns the indices of the paths that remain. */
    public int[] kept() {
        return IntStream.range(0, removed.length).filter(p -> !removed[p]).toArray();
    }

    /** Returns the model with the removed gains at 0 and the other unknowns moved to suit. */
    public PathModel adjusted() {
        return model.moved(step);
    }

    private void removeCheapest(List<int[]> groups, ToDoubleFunction<int[]> penalty, boolean wholePoint) {
        while (true) {
            Removal best = null;
            double bestMargin = 0;
            for (int[] paths : groups) {
                Removal removal = removal(paths, wholePoint);
                double margin = penalty.applyAsDouble(paths) - removal.cost();
                if (margin > bestMargin) {
                    best = removal;
                    bestMargin = margin;
                }
            }
            if (best == null) {
                return;
            }
            apply(best);
            groups.remove(best.paths);
        }
    }

    private record Removal(int[] paths, int[] unknowns, double[] change, RealCholesky block) {
        double cost() {
            return RealCholesky.dot(change, block.solve(change)) / 2;
        }
    }

    /** A vanishing point's own coordinates are held still: moving them can no longer explain anything. */
    private Removal removal(int[] paths, boolean wholePoint) {
        int[] unknowns = new int[2 * paths.length + (wholePoint ? Geometry.PER_POINT : 0)];
        double[] change = new double[unknowns.length];
        for (int i = 0; i < unknowns.length; i++) {
            if (i < 2 * paths.length) {
                int p = paths[i / 2];
                unknowns[i] = model.gainIndex(p) + i % 2;
                change[i] = -(i % 2 == 0 ? model.gains().re[p] : model.gains().im[p]);
            } else {
                unknowns[i] =
                        model.geometry().firstOf(model.links().get(paths[0]).point()) + i - 2 * paths.length;
            }
            change[i] -= step[unknowns[i]];
        }
        double[][] block = new double[unknowns.length][];
        Arrays.setAll(block, i -> pick(covariance[unknowns[i]], unknowns));
        return new Removal(paths, unknowns, change, new RealCholesky(block));
    }

    /** Conditions the Gaussian on the removal. */
    private void apply(Removal removal) {
        double[][] pinned = Arrays.stream(removal.unknowns)
                .mapToObj(i -> covariance[i].clone())
                .toArray(double[][]::new);
        for (int i = 0; i < step.length; i++) {
            double[] shared = pick(covariance[i], removal.unknowns);
            if (RealCholesky.dot(shared, shared) == 0) {
                continue;
            }
            double[] regression = removal.block.solve(shared);
            step[i] += RealCholesky.dot(regression, removal.change);
            for (int c = 0; c < pinned.length; c++) {
                RealCholesky.addScaled(covariance[i], -regression[c], pinned[c], step.length);
            }
        }
        for (int p : removal.paths) {
            removed[p] = true;
        }
    }

    private static double[] pick(double[] values, int[] indices) {
        double[] picked = new double[indices.length];
        Arrays.setAll(picked, i -> values[indices[i]]);
        return picked;
    }
}

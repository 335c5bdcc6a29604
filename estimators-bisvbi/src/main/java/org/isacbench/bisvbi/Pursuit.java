package org.isacbench.bisvbi;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isacbench.api.Direction;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.receivers.geometry.PathModel;
import org.isacbench.receivers.paths.DictionaryRay;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.sparse.BilinearVbi;

/** Orthogonal matching pursuit on the position grid, one point at a time. */
final class Pursuit {
    /** Of two points that a pilot comb cannot tell apart, the nearer in delay wins by this much for each cell. */
    private static final double DELAY_HANDICAP = 0.002;

    private final ModuleB.Sharing sharing;

    /** Judges a point on all users' evidence and adds it for all if supports are joint; else each path by itself. */
    Pursuit(ModuleB.Sharing sharing) {
        this.sharing = sharing;
    }

    /** Adds the best point to the support if it is significant, and tells whether it was. */
    boolean addSignificantPoint(GridState state) {
        return !state.supportIsFull() && admit(state, best(state.grid(), state.vbi(), state.support()));
    }

    /** Adds the best point in a coarse direction that the support lacks, and tells whether there was one. */
    boolean addPointInNewDirection(GridState state) {
        return !state.supportIsFull()
                && admit(state, bestInNewDirection(state.grid(), state.vbi(), state.support(), state.home()));
    }

    private static boolean admit(GridState state, int[] paths) {
        state.admit(paths);
        return paths.length > 0;
    }

    /** Returns the paths to add, or none if noise alone could have given the best score on a grid of this size. */
    private int[] best(PathModel grid, BilinearVbi vbi, int[] support) {
        Observation observation = vbi.dictionary().observation();
        if (support.length >= observation.samples() / 4) {
            return new int[0];
        }
        ComplexVector correlation = vbi.residualCorrelation();
        int[][] candidates = sharing == ModuleB.Sharing.JOINT
                ? grid.pathsByPoint()
                : IntStream.range(0, grid.links().size())
                        .mapToObj(p -> new int[] {p})
                        .toArray(int[][]::new);
        double surprise = Math.log(candidates.length);
        int[] best = new int[0];
        double bestMargin = 0;
        for (int[] paths : candidates) {
            if (paths.length == 0 || Arrays.binarySearch(support, paths[0]) >= 0) {
                continue;
            }
            double score = score(grid, vbi, correlation, paths);
            // About the level that a sum of this many unit exponentials passes with probability exp(-surprise).
            double threshold = surprise + (paths.length - 1) + Math.sqrt((paths.length - 1) * surprise);
            if (score - threshold > bestMargin) {
                bestMargin = score - threshold;
                best = paths;
            }
        }
        return best;
    }

    /** Returns the paths by the best point, significant or not, in any direction that the support lacks. */
    private static int[] bestInNewDirection(PathModel grid, BilinearVbi vbi, int[] support, HomeGrid home) {
        IntFunction<Direction> directionOf =
                p -> home.points().get(grid.links().get(p).point()).direction();
        Set<Direction> covered = Arrays.stream(support)
                .filter(p -> !grid.links().get(p).isDirect())
                .mapToObj(directionOf)
                .collect(Collectors.toSet());
        ComplexVector correlation = vbi.residualCorrelation();
        return Arrays.stream(grid.pathsByPoint())
                .filter(paths -> paths.length > 0 && !covered.contains(directionOf.apply(paths[0])))
                .max(Comparator.comparingDouble(paths -> score(grid, vbi, correlation, paths)))
                .orElse(new int[0]);
    }

    /** Returns the residual's energy along some paths, in units of the noise. */
    private static double score(PathModel grid, BilinearVbi vbi, ComplexVector correlation, int[] paths) {
        Observation observation = vbi.dictionary().observation();
        double score = 0;
        for (int p : paths) {
            DictionaryRay ray = vbi.dictionary().rays().get(p);
            double cells = (ray.delayM() - grid.geometry().directDelayM(ray.user())) / observation.delayCellM();
            double information = Math.max(vbi.information(p), Double.MIN_NORMAL);
            score += vbi.noisePrecision()
                    * vbi.noisePrecision()
                    * correlation.energy(p)
                    / information
                    / (1 + DELAY_HANDICAP * cells);
        }
        return score;
    }
}

package org.isacbench.bisvbi;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.receivers.detection.Detector;
import org.isacbench.receivers.geometry.PathModel;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.sparse.BilinearVbi;

/** What Algorithm 1 carries from step to step: the parameters ξ with their grid, the posteriors, and the support Ŝ. */
final class GridState {
    private final SupportPosterior posterior;
    private final HomeGrid home;
    private final int mostSupport;
    private PathModel grid;
    private BilinearVbi vbi;
    private int[] support;

    /**
     * Starts with the direct paths alone on an observation, usually that of the pilots.
     *
     * @param mostPaths the largest support for each user, which bounds the cost of the subspace inverse
     */
    GridState(Observation observation, PathModel grid, SupportPosterior posterior, int mostPaths) {
        this.grid = grid;
        this.posterior = posterior;
        home = new HomeGrid(grid.geometry().points());
        mostSupport = mostPaths * grid.geometry().users();
        vbi = new BilinearVbi(grid.dictionary(observation), grid.gains(), 1);
        support = IntStream.range(0, grid.links().size())
                .filter(p -> grid.links().get(p).isDirect())
                .toArray();
    }

    /** Goes on with a larger observation, whose data are detected with the present channel. */
    void observe(Observation observation, Detector detector) {
        ComplexVector kept = new ComplexVector(grid.links().size())
                .setAll(support, vbi.gains().select(support));
        vbi = new BilinearVbi(grid.dictionary(observation), kept, vbi.noisePrecision());
        vbi.updateData(detector);
    }

    /** Adds paths to the support, and makes them certainly active until the next update. */
    void admit(int[] paths) {
        support = IntStream.concat(Arrays.stream(support), Arrays.stream(paths))
                .sorted()
                .toArray();
        Arrays.stream(paths).forEach(p -> posterior.force(p, true));
    }

    /** Adds virtual scatterers to the grid and the support, and forgets those that have left the support. */
    void regrow(List<PathModel.Birth> births) {
        if (births.isEmpty()) {
            return;
        }
        int[] kept = IntStream.range(0, grid.links().size())
                .filter(p -> home.holds(grid.links().get(p)) || Arrays.binarySearch(support, p) >= 0)
                .toArray();
        support = Arrays.stream(support).map(p -> Arrays.binarySearch(kept, p)).toArray();
        moveTo(grid().select(kept).with(births));
        posterior.keep(kept, births.size());
        admit(IntStream.range(kept.length, grid.links().size()).toArray());
    }

    /** Turns off all of the support but some paths, in rising order. The next {@link #moveTo} completes that. */
    void retain(int[] paths) {
        for (int p : support) {
            if (Arrays.binarySearch(paths, p) < 0) {
                posterior.force(p, false);
                vbi.gains().set(p, Complex.ZERO);
            }
        }
        support = paths;
    }

    /** Sets the support to some paths, in rising order. */
    void setSupport(int[] paths) {
        support = paths;
    }

    /** Takes new parameters ξ and gains for the same paths. */
    void moveTo(PathModel moved) {
        grid = moved;
        vbi.replace(grid.dictionary(vbi.dictionary().observation()), grid.gains());
    }

    /** Returns the grid with the present means of the gains. */
    PathModel grid() {
        return grid.withGains(vbi.gains());
    }

    HomeGrid home() {
        return home;
    }

    BilinearVbi vbi() {
        return vbi;
    }

    SupportPosterior posterior() {
        return posterior;
    }

    int[] support() {
        return support.clone();
    }

    int mostSupport() {
        return mostSupport;
    }

    boolean supportIsFull() {
        return support.length >= mostSupport;
    }
}

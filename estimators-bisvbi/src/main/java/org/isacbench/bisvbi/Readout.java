package org.isacbench.bisvbi;

import java.util.Arrays;
import org.isacbench.api.Estimate;
import org.isacbench.receivers.detection.Detector;
import org.isacbench.receivers.detection.EstimateAssembly;
import org.isacbench.receivers.geometry.PathModel;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.sparse.ScattererClusters;

/** The output of Algorithm 1: which gains make up the estimated channel. */
enum Readout {
    /** All of them, as printed. */
    WHOLE_GRID,
    /** Those in the support; the others hold mostly noise. */
    SUPPORT;

    /** Returns the estimate on a whole frame's observation, with the data detected from the present channel. */
    Estimate.Builder estimate(GridState state, Observation whole, Detector detector) {
        PathModel grid = state.grid();
        PathModel active = this == SUPPORT ? grid.select(state.support()) : grid;
        int[] found = Arrays.stream(state.support())
                .filter(p -> state.posterior().probability(p) > 0.5)
                .toArray();
        return EstimateAssembly.detecting(
                        whole,
                        active.dictionary(whole).channel(active.gains()),
                        1 / state.vbi().noisePrecision(),
                        state.vbi().errorPowers(),
                        detector)
                .scatterers(ScattererClusters.of(grid.select(found), whole))
                .userPositions(grid.geometry().userPositions())
                .timeOffsetsS(grid.geometry().timeOffsetsS());
    }
}

package org.isacbench.bisvbi;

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
    Estimate.Builder estimate(Fit fit, Observation whole, Detector detector) {
        PathModel grid = fit.grid();
        PathModel active = this == SUPPORT ? fit.active() : grid;
        return EstimateAssembly.detecting(
                        whole,
                        active.dictionary(whole).channel(active.gains()),
                        fit.noiseVariance(),
                        fit.errorPowers(),
                        detector)
                .scatterers(ScattererClusters.of(grid.select(fit.found()), whole))
                .paths(active.propagationPaths(whole))
                .userPositions(grid.geometry().userPositions())
                .timeOffsetsS(grid.geometry().timeOffsetsS());
    }
}

package org.isacbench.bisvbi;

import java.util.Arrays;
import org.isacbench.api.Settings;
import org.isacbench.numerics.geometry.PathModel;
import org.isacbench.numerics.sparse.LogOdds;

/**
 * The paper's Module B: sum-product message passing between the users' support bits s and each point's joint bit s̄,
 * under the prior of Eq. (13). The messages that it trades with Module A are those of Eq. (18).
 *
 * @param pointProbability λ_q, that a grid point holds a scatterer
 * @param visibility λ_k,q, that a user sees a scatterer
 * @param directProbability λ_k,0, that a user has a direct path
 */
record ModuleB(double pointProbability, double visibility, double directProbability, Sharing sharing) {
    /** Whether the users' supports say anything about each other. */
    enum Sharing {
        JOINT,
        INDEPENDENT
    }

    static ModuleB of(Settings settings, Sharing sharing) {
        return new ModuleB(
                settings.get(GridParameters.POINT_PROBABILITY),
                settings.get(GridParameters.VISIBILITY),
                settings.get(GridParameters.DIRECT_PROBABILITY),
                sharing);
    }

    /** Turns Module A's extrinsic messages, Eq. (19), into its next prior. */
    void run(GridState state) {
        if (sharing == Sharing.JOINT) {
            state.posterior()
                    .setPrior(passMessages(state.grid(), state.posterior().extrinsicLogRatios()));
        }
    }

    /** Returns each path's log-odds before anything is observed, which is the independent prior of equal density. */
    double[] marginalLogOdds(PathModel grid) {
        return grid.links().stream()
                .mapToDouble(link -> LogOdds.logit(link.isDirect() ? directProbability : pointProbability * visibility))
                .toArray();
    }

    /** Returns each path's log-odds given the evidence, as log-likelihood ratios, on the others by the same point. */
    double[] passMessages(PathModel grid, double[] logRatios) {
        double[] logOdds = marginalLogOdds(grid);
        for (int[] paths : grid.pathsByPoint()) {
            double[] upward = Arrays.stream(paths)
                    .mapToDouble(p -> LogOdds.logSum(Math.log(visibility) + logRatios[p], Math.log1p(-visibility)))
                    .toArray();
            double joint =
                    LogOdds.logit(pointProbability) + Arrays.stream(upward).sum();
            for (int i = 0; i < paths.length; i++) {
                logOdds[paths[i]] = Math.log(visibility) - LogOdds.logSum(Math.log1p(-visibility), upward[i] - joint);
            }
        }
        return logOdds;
    }
}

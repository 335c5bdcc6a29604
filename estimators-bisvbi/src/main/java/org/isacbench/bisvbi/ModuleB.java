package org.isacbench.bisvbi;

import java.util.Arrays;
import org.isacbench.api.Settings;
import org.isacbench.receivers.geometry.PathModel;
import org.isacbench.receivers.sparse.LogOdds;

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
                    .setPrior(passMessages(state.grid(), state.posterior().extrinsicLlrs()));
        }
    }

    /** Returns each path's log-odds before anything is observed, which is the independent prior of equal density. */
    double[] marginalLogOdds(PathModel grid) {
        double direct = LogOdds.logit(directProbability);
        double bounced = LogOdds.logit(pointProbability * visibility);
        double[] logOdds = new double[grid.links().size()];
        Arrays.setAll(logOdds, p -> grid.links().get(p).isDirect() ? direct : bounced);
        return logOdds;
    }

    /** Returns each path's log-odds given the evidence, as log-likelihood ratios, on the others by the same point. */
    double[] passMessages(PathModel grid, double[] llrs) {
        double[] logOdds = marginalLogOdds(grid);
        double seen = Math.log(visibility);
        double unseen = Math.log1p(-visibility);
        double prior = LogOdds.logit(pointProbability);
        double[] upward = new double[logOdds.length];
        for (int[] paths : grid.pathsByPoint()) {
            double joint = prior;
            for (int p : paths) {
                upward[p] = LogOdds.logSum(seen + llrs[p], unseen);
                joint += upward[p];
            }
            for (int p : paths) {
                logOdds[p] = seen - LogOdds.logSum(unseen, upward[p] - joint);
            }
        }
        return logOdds;
    }
}

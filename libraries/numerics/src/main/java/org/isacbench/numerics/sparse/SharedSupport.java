package org.isacbench.numerics.sparse;

import java.util.Arrays;
import org.isacbench.numerics.geometry.PathModel;

/**
 * The paper's Module B: sum-product message passing between the users' support bits s and each point's joint bit s̄.
 *
 * @param pointProbability λ_q, that a grid point holds a scatterer
 * @param visibility λ_k,q, that a user sees a scatterer
 * @param directProbability λ_k,0, that a user has a direct path
 */
public record SharedSupport(double pointProbability, double visibility, double directProbability) {
    /** Returns each path's log-odds before anything is observed, which is the independent prior of equal density. */
    public double[] marginalLogOdds(PathModel grid) {
        return grid.links().stream()
                .mapToDouble(link ->
                        SupportPosterior.logit(link.isDirect() ? directProbability : pointProbability * visibility))
                .toArray();
    }

    /** Returns each path's log-odds given the evidence, as log-likelihood ratios, on the others by the same point. */
    public double[] passMessages(PathModel grid, double[] logRatios) {
        double[] logOdds = marginalLogOdds(grid);
        for (int[] paths : grid.pathsByPoint()) {
            double[] upward = Arrays.stream(paths)
                    .mapToDouble(p -> logSum(Math.log(visibility) + logRatios[p], Math.log1p(-visibility)))
                    .toArray();
            double joint = SupportPosterior.logit(pointProbability)
                    + Arrays.stream(upward).sum();
            for (int i = 0; i < paths.length; i++) {
                logOdds[paths[i]] = Math.log(visibility) - logSum(Math.log1p(-visibility), upward[i] - joint);
            }
        }
        return logOdds;
    }

    /** Returns ln(eᵃ + eᵇ) without overflow. */
    public static double logSum(double a, double b) {
        return Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
    }
}

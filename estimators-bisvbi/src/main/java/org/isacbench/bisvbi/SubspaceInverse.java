package org.isacbench.bisvbi;

import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.receivers.paths.ChannelResponse;
import org.isacbench.receivers.sparse.BilinearVbi;

/**
 * The paper's update of q(α): an inverse on the support alone, Eq. (29), then gradient steps on all the gains.
 *
 * @param gradientSteps B_α
 */
record SubspaceInverse(int gradientSteps, Gradient gradient) implements GainSolver {
    /** The direction of a step. */
    enum Gradient {
        /** As printed. */
        PLAIN,
        /** Each coordinate divided by its curvature. */
        SCALED
    }

    @Override
    public void update(BilinearVbi vbi, double[] precisions, int[] support) {
        vbi.updateGainVariances(precisions);
        startRobustly(vbi, precisions, support);
        for (int i = 0; i < gradientSteps; i++) {
            descend(vbi, precisions);
        }
    }

    /** Takes the better of Eq. (29) and the last mean, as in Eq. (61): a wrong support must not undo earlier steps. */
    private static void startRobustly(BilinearVbi vbi, double[] precisions, int[] support) {
        BilinearVbi.Solution solution = vbi.solutionOn(support, precisions);
        if (solution.cost() <= vbi.meanCost(precisions)) {
            vbi.setGains(solution.gains());
        }
    }

    /**
     * Takes one step of Eq. (30), which the appendix repeats as Eq. (60). The cost is quadratic, so the step that
     * minimises it along the line is known, and it meets Armijo's rule.
     */
    private void descend(BilinearVbi vbi, double[] precisions) {
        // b - Wμ, the negative of Eq. (31).
        ComplexVector descent = vbi.residualCorrelation()
                .scale(vbi.noisePrecision())
                .addScaled(-1, vbi.gains().copy().scale(precisions));
        ComplexVector direction = gradient == Gradient.SCALED ? descent.copy().scale(vbi.gainVariances()) : descent;
        double curvature = direction.dot(direction.copy().scale(precisions)).re();
        try (ChannelResponse along = vbi.dictionary().respond(direction)) {
            curvature += vbi.noisePrecision() * along.power(vbi.symbols());
            if (curvature > 0) {
                vbi.moveGains(descent.dot(direction).re() / curvature, direction, along);
            }
        }
    }
}

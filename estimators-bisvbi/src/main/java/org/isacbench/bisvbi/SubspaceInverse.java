package org.isacbench.bisvbi;

import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.signal.Dictionary;
import org.isacbench.numerics.sparse.BilinearVbi;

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
        ComplexVector previousGains = vbi.gains();
        List<Dictionary.Response> previousResponses = vbi.responses();
        double previousCost = meanCost(vbi, precisions);
        vbi.solveOn(support, precisions);
        if (meanCost(vbi, precisions) > previousCost) {
            vbi.setGains(previousGains, previousResponses);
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
        List<Dictionary.Response> along = vbi.dictionary().respond(direction);
        for (int b = 0; b < along.size(); b++) {
            curvature += vbi.noisePrecision()
                    * along.get(b).matched().power(vbi.symbols().get(b));
        }
        if (curvature > 0) {
            double size = descent.dot(direction).re() / curvature;
            List<Dictionary.Response> responses = IntStream.range(0, along.size())
                    .mapToObj(b -> along.get(b)
                            .scaleAndAdd(
                                    size,
                                    vbi.responses().get(b),
                                    vbi.dictionary().parts().get(b)))
                    .toList();
            vbi.setGains(vbi.gains().copy().addScaled(size, direction), responses);
        }
    }

    /** Returns φ(μ) = μᴴWμ - 2·Re(μᴴb) of Eq. (26). */
    private static double meanCost(BilinearVbi vbi, double[] precisions) {
        return vbi.noisePrecision() * BilinearVbi.misfit(vbi.responses(), vbi.symbols())
                + vbi.gains().dot(vbi.gains().copy().scale(precisions)).re();
    }
}

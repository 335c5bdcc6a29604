package org.isacbench.receivers.geometry;

import java.util.Arrays;
import org.isacbench.receivers.paths.Observation;

/**
 * A quadratic model of a cost around a {@link PathModel}.
 *
 * @param curvature the Gauss-Newton or Fisher matrix
 * @param descent the negative gradient
 */
public record NormalEquations(double[][] curvature, double[] descent) {
    /** Adds the model's own priors, and zero-mean priors of these precisions on the gains, in place. */
    public NormalEquations addPriors(PathModel model, double[] gainPrecisions) {
        for (int i = model.dopplerIndex(0); i < descent.length; i++) {
            curvature[i][i] += model.dopplers().priorPrecision();
        }
        for (int i = 0; i < model.dopplerIndex(0); i++) {
            int path = (i - model.geometry().size()) / 2;
            curvature[i][i] +=
                    i < model.geometry().size() ? model.geometry().priorPrecision(i) : 2 * gainPrecisions[path];
        }
        withPriors(descent, model, gainPrecisions);
        return this;
    }

    /** Adds the same priors to a negative gradient alone, in place. */
    public static double[] withPriors(double[] descent, PathModel model, double[] gainPrecisions) {
        Geometry geometry = model.geometry();
        for (int i = 0; i < geometry.size(); i++) {
            descent[i] -= geometry.priorPrecision(i) * geometry.deviation(i);
        }
        for (int p = 0; p < gainPrecisions.length; p++) {
            descent[model.gainIndex(p)] -= 2 * gainPrecisions[p] * model.gains().re[p];
            descent[model.gainIndex(p) + 1] -= 2 * gainPrecisions[p] * model.gains().im[p];
        }
        Dopplers dopplers = model.dopplers();
        for (int p = 0; p < dopplers.unknowns(); p++) {
            descent[model.dopplerIndex(p)] -= dopplers.priorPrecision() * dopplers.of(p);
        }
        return descent;
    }

    /** Returns the cost of the priors that {@link #addPriors} adds. */
    public static double priorCost(PathModel model, double[] gainPrecisions) {
        double cost = model.priorCost();
        for (int p = 0; p < gainPrecisions.length; p++) {
            cost += gainPrecisions[p] * model.gains().energy(p);
        }
        return cost;
    }

    /** Returns the curvature with {@link #damping} on its diagonal. */
    public double[][] damped(PathModel model, Observation observation, double strength) {
        double[] damping = damping(model, observation, strength);
        double[][] damped = Arrays.stream(curvature).map(double[]::clone).toArray(double[][]::new);
        for (int i = 0; i < damped.length; i++) {
            damped[i][i] += damping[i];
        }
        return damped;
    }

    /**
     * Returns the curvature of a penalty on moving a path: strength/2 for a beam width or a cell of delay or Doppler, the
     * distances over which the quadratic model holds.
     */
    public static double[] damping(PathModel model, Observation observation, double strength) {
        Geometry geometry = model.geometry();
        double[] cells = {
            observation.aperture().widthU(), observation.aperture().widthV(), observation.delayCellM()
        };
        double[] damping = new double[model.unknowns()];
        for (int i = geometry.firstOf(0); i < geometry.size(); i++) {
            double cell = cells[(i - geometry.firstOf(0)) % Geometry.PER_POINT];
            damping[i] = strength / (cell * cell);
        }
        double dopplerCell = observation.varies() ? observation.dopplerCellHz() : 0;
        for (int i = model.dopplerIndex(0); i < damping.length; i++) {
            damping[i] = strength / (dopplerCell * dopplerCell);
        }
        return damping;
    }
}

package org.isacbench.receivers.geometry;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.isacbench.numerics.linear.RealCholesky;
import org.isacbench.receivers.paths.Observation;

/**
 * The Doppler shifts of a model's paths. Their prior is Gaussian, with the variance that evenly spread headings give.
 *
 * @param limitHz the frame's largest shift; where that is 0 there are no shifts, and so no unknowns
 */
public record Dopplers(double limitHz, double[] shiftsHz) {
    public static final Dopplers NONE = new Dopplers(0, new double[0]);

    /** Returns shifts of 0 for some paths, free to move if the observation's channel varies. */
    public static Dopplers atRest(Observation observation, int paths) {
        return observation.varies() ? new Dopplers(observation.frame().maxDopplerHz(), new double[paths]) : NONE;
    }

    public int unknowns() {
        return shiftsHz.length;
    }

    public double of(int path) {
        return limitHz > 0 ? shiftsHz[path] : 0;
    }

    /** Returns the shifts of so many paths under the same limit. */
    Dopplers with(int paths, IntToDoubleFunction shiftHz) {
        return limitHz > 0
                ? new Dopplers(
                        limitHz, IntStream.range(0, paths).mapToDouble(shiftHz).toArray())
                : this;
    }

    public double priorPrecision() {
        return 2 / (limitHz * limitHz);
    }

    double priorCost() {
        return limitHz > 0 ? priorPrecision() * RealCholesky.dot(shiftsHz, shiftsHz) / 2 : 0;
    }
}

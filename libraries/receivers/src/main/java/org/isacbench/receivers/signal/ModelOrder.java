package org.isacbench.receivers.signal;

import org.isacbench.receivers.paths.Observation;

/** Counts the sources in a sample covariance. */
public final class ModelOrder {
    private ModelOrder() {}

    /** Returns the order of minimum description length (Wax and Kailath, 1985), from eigenvalues in falling order. */
    public static int mdl(double[] eigenvalues, int snapshots) {
        // With fewer snapshots than sensors, the two change roles and the surplus eigenvalues are 0.
        int size = Math.min(eigenvalues.length, snapshots);
        int samples = Math.max(eigenvalues.length, snapshots);
        double floor = Math.max(Observation.LEAST_NOISE * eigenvalues[0], Double.MIN_NORMAL);
        int best = 0;
        double shortest = Double.POSITIVE_INFINITY;
        double sum = 0;
        double logSum = 0;
        for (int order = size - 1; order >= 0; order--) {
            sum += Math.max(eigenvalues[order], floor);
            logSum += Math.log(Math.max(eigenvalues[order], floor));
            int rest = size - order;
            double length = samples * (rest * Math.log(sum / rest) - logSum)
                    + order * (2.0 * size - order) * Math.log(samples) / 2;
            if (length <= shortest) {
                shortest = length;
                best = order;
            }
        }
        return best;
    }
}

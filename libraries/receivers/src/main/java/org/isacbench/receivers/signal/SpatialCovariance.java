package org.isacbench.receivers.signal;

import java.util.Arrays;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.HermitianEigen;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.receivers.paths.Observation;

/**
 * The sample covariance of the antennas' signals.
 *
 * @param matrix the mean of y·yᴴ
 * @param snapshots the number of resource elements in that mean
 */
public record SpatialCovariance(ComplexMatrix matrix, int snapshots) {
    /** Returns Rˢ of Eq. (43). */
    public static SpatialCovariance of(Observation observation) {
        int antennas = observation.aperture().antennas();
        ComplexMatrix sum = new ComplexMatrix(antennas, antennas);
        for (SignalBlock block : observation.blocks()) {
            for (ComplexMatrix received : block.received()) {
                sum.addProduct(received, MatrixForm.PLAIN, received, MatrixForm.ADJOINT);
            }
        }
        int snapshots = Math.max(1, observation.snapshots());
        return new SpatialCovariance(sum.scale(1.0 / snapshots), snapshots);
    }

    public double noiseVariance() {
        return noiseVariance(HermitianEigen.valuesOf(matrix));
    }

    /**
     * Estimates the noise variance from the eigenvalues that lie within the Marchenko-Pastur spread of their own
     * mean. This also holds with fewer snapshots than antennas. It is too high if signals fill every dimension.
     */
    public double noiseVariance(double[] eigenvalues) {
        int antennas = matrix.rows();
        int nonZero = Math.min(antennas, snapshots);
        double variance = 0;
        for (int rank = 0; rank < nonZero; rank++) {
            double rest = Arrays.stream(eigenvalues, rank, nonZero).sum();
            variance = rest * snapshots / ((double) (antennas - rank) * (snapshots - rank));
            double edge = Math.sqrt(antennas - rank) + Math.sqrt(snapshots - rank);
            if (eigenvalues[rank] * snapshots <= variance * edge * edge || variance < Observation.LEAST_NOISE) {
                break;
            }
        }
        return Math.max(variance, Observation.LEAST_NOISE);
    }
}

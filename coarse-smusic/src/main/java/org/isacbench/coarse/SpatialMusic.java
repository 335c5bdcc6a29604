package org.isacbench.coarse;

import java.util.List;
import org.isacbench.api.Direction;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.HermitianEigen;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.receivers.signal.Aperture;
import org.isacbench.receivers.signal.ModelOrder;

/**
 * MUSIC over the panel (Schmidt, 1986), with the number of sources by minimum description length (Wax and Kailath, 1985).
 *
 * <p><b>Model.</b> Each resource element is a snapshot y = A·s + white noise on M antennas, where the M × L matrix A holds
 * the responses a(u, v) of L directions. The sources s need not be known, so data serve as well as pilots.
 *
 * <p><b>Formula.</b> The L leading eigenvectors of the M × M sample covariance span the signal subspace, and the others,
 * Vₙ, the noise subspace. The directions are the L highest peaks of the pseudo-spectrum 1 / ‖Vₙᴴ·a(u, v)‖².
 */
final class SpatialMusic {
    private static final int SEARCH_OVERSAMPLING = 8;

    private SpatialMusic() {}

    /** Returns the directions of the highest peaks of the pseudo-spectrum, Eq. (44), highest first. */
    static List<Direction> directions(HermitianEigen eigen, int snapshots, Aperture aperture) {
        int order = Math.max(1, ModelOrder.mdl(eigen.values(), snapshots));
        // The signal subspace of Eq. (43).
        ComplexMatrix signal = eigen.leading(order);
        // ‖a‖² is constant, so the pseudo-spectrum peaks where the share in the signal subspace does.
        AngleGrid grid = AngleGrid.oversampled(aperture.panel(), SEARCH_OVERSAMPLING);
        double[] spectrum =
                grid.spectrum(ComplexMatrix.product(signal, MatrixForm.TRANSPOSE, signal, MatrixForm.CONJUGATE));
        return grid.peaks(spectrum).stream()
                .limit(order)
                .map(cell -> PeakClimb.climb(
                        grid.direction(cell),
                        aperture,
                        direction -> signal.dotRows(aperture.steer(direction)).energy()))
                .toList();
    }
}

package org.isacbench.coarse;

import java.util.List;
import org.isacbench.api.Direction;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.HermitianEigen;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.receivers.signal.Aperture;
import org.isacbench.receivers.signal.ModelOrder;

/** Schmidt's MUSIC over the panel, with the number of sources by Wax and Kailath's minimum description length. */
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

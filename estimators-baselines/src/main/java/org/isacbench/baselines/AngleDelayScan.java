package org.isacbench.baselines;

import java.util.List;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.signal.SignalBlock;

/** Correlates what a fit leaves unexplained with every pair of a direction and a path length. */
final class AngleDelayScan {
    private AngleDelayScan() {}

    /** Returns antennas × lengths: a user's residual matched to each length. */
    static ComplexMatrix byLength(
            Observation observation, List<List<ComplexMatrix>> residuals, int user, double[] lengthsM) {
        ComplexMatrix sum = new ComplexMatrix(observation.aperture().antennas(), lengthsM.length);
        for (int b = 0; b < residuals.size(); b++) {
            SignalBlock block = observation.blocks().get(b);
            if (block.streamOf(user) >= 0) {
                sum.addProduct(
                        residuals.get(b).get(block.streamOf(user)),
                        MatrixForm.PLAIN,
                        block.band().phasors(lengthsM),
                        MatrixForm.ADJOINT);
            }
        }
        return sum;
    }
}

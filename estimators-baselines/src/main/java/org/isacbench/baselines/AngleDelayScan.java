package org.isacbench.baselines;

import java.util.List;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.signal.SignalBlock;

/** Correlates what a fit leaves unexplained with every pair of a direction and a delay. */
final class AngleDelayScan {
    private AngleDelayScan() {}

    /** Returns antennas × delays: a user's residual matched to each delay. */
    static ComplexMatrix byDelay(
            Observation observation, List<List<ComplexMatrix>> residuals, int user, double[] delaysM) {
        ComplexMatrix sum = new ComplexMatrix(observation.aperture().antennas(), delaysM.length);
        for (int b = 0; b < residuals.size(); b++) {
            SignalBlock block = observation.blocks().get(b);
            if (block.streamOf(user) >= 0) {
                sum.addProduct(
                        residuals.get(b).get(block.streamOf(user)),
                        MatrixForm.PLAIN,
                        block.band().phasors(delaysM),
                        MatrixForm.ADJOINT);
            }
        }
        return sum;
    }
}

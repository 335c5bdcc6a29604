package org.isacbench.turbo;

import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.Settings;
import org.isacbench.receivers.grid.GridDetector;
import org.isacbench.receivers.grid.ReceivedGrid;
import org.isacbench.receivers.grid.ReceiverProvider;

/**
 * Linear MMSE estimation from the pilots, ĥ = R·Xᴴ·(X·R·Xᴴ + σ²I)⁻¹·y, where X holds all users' pilots. Each user's R is
 * a Kronecker product of covariances in time, space and delay. They and σ² maximise the marginal likelihood of this very
 * frame (Tipping, 2001), which is much more than a fixed filter does; see {@link PilotFit}.
 */
public final class LmmseProvider extends ReceiverProvider {
    public LmmseProvider() {
        super("lmmse", "Linear MMSE from the pilots, with covariances in space, delay and time learnt from the frame");
    }

    @Override
    protected Estimate estimate(EstimationRequest request, ReceivedGrid grid, Settings settings) {
        PilotFit fit = PilotFit.of(grid, request::checkCancelled);
        GridDetector detector = new GridDetector(grid);
        return detector.estimate(
                        fit.channels().stream().map(LearntChannel::fullResponse).toList(),
                        detector.detectCalibrated(fit.channels(), fit.noiseVariance(), GridDetector.passes(settings)))
                .build();
    }
}

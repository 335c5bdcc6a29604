package org.isacbench.turbo;

import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.Settings;
import org.isacbench.receivers.grid.GridDetector;
import org.isacbench.receivers.grid.ReceivedGrid;
import org.isacbench.receivers.grid.ReceiverProvider;

/** Linear MMSE estimation from the pilots, with covariances in time, delay and space that are learnt from the frame. */
public final class LmmseProvider extends ReceiverProvider {
    public LmmseProvider() {
        super("lmmse", "Linear MMSE from the pilots, with covariances in space, delay and time learnt from the frame");
    }

    @Override
    protected Estimate estimate(EstimationRequest request, ReceivedGrid grid, Settings settings) {
        return fromPilots(request, grid, settings).build();
    }

    static Estimate.Builder fromPilots(EstimationRequest request, ReceivedGrid grid, Settings settings) {
        PilotFit fit = PilotFit.of(grid, request::checkCancelled);
        GridDetector detector = new GridDetector(grid);
        return detector.estimate(
                fit.channels().stream().map(LearntChannel::fullResponse).toList(),
                detector.detectCalibrated(fit.channels(), fit.noiseVariance(), GridDetector.passes(settings)));
    }
}

package org.isacbench.receivers.grid;

import java.util.List;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Estimate;
import org.isacbench.api.Frame;
import org.isacbench.receivers.detection.EstimateAssembly;
import org.isacbench.receivers.detection.ExpectationPropagation;

/**
 * Finds the data for an estimator that gives a channel alone: by expectation propagation on a constellation, and by
 * linear MMSE for Gaussian data. It sees no truth, and takes the channel's error for white noise.
 */
public final class StandardDetector {
    private StandardDetector() {}

    /** Returns the estimate with data, their variances and, for a constellation, bit LLRs. */
    public static Estimate complete(Estimate partial, Frame frame) {
        ReceivedGrid grid = new ReceivedGrid(frame);
        Estimate detected = grid.scale() > 0 ? detect(partial, grid) : EstimateAssembly.silence(frame);
        Estimate.Builder whole = partial.toBuilder().data(detected.data());
        detected.dataVariance().ifPresent(whole::dataVariance);
        detected.bitLlrs().ifPresent(whole::bitLlrs);
        return whole.build();
    }

    private static Estimate detect(Estimate partial, ReceivedGrid grid) {
        List<ComplexCube> cubes = partial.channelBySymbol().orElse(List.of(partial.channel()));
        List<KnownChannel> channels = KnownChannel.ofUsers(grid, cubes);
        GridDetector detector = new GridDetector(grid);
        GridDetector.Result result =
                detector.detectCalibrated(channels, leastNoise(partial, grid, channels), ExpectationPropagation.PASSES);
        return detector.estimateWith(cubes, result).build();
    }

    /** A channel that was fitted to the pilots leaves too little of them, and a stated noise lacks the channel's error. */
    private static double leastNoise(Estimate partial, ReceivedGrid grid, List<KnownChannel> channels) {
        PilotResidual residual = PilotResidual.of(grid, channels);
        double stated = partial.noiseVariance().orElse(0) / (grid.scale() * grid.scale());
        return Math.max(
                ReceivedGrid.LEAST_NOISE, Math.max(stated, residual.energy() / Math.max(1, residual.samples())));
    }
}

package org.isacbench.baselines;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.Settings;
import org.isacbench.receivers.grid.DelayGrid;
import org.isacbench.receivers.grid.GridDetector;
import org.isacbench.receivers.grid.PilotWindow;
import org.isacbench.receivers.grid.ReceivedGrid;
import org.isacbench.receivers.grid.ReceivedPower;
import org.isacbench.receivers.grid.ReceiverProvider;

/** Least squares at the pilots, with cover codes taken off, interpolated linearly in frequency and time. */
public final class LeastSquaresProvider extends ReceiverProvider {
    public LeastSquaresProvider() {
        super("ls", "Least squares at the pilots, despread and interpolated linearly about the strongest delay");
    }

    @Override
    protected Estimate estimate(EstimationRequest request, ReceivedGrid grid, Settings settings) {
        DelayGrid delays = new DelayGrid(grid);
        ReceivedPower power = new ReceivedPower(grid);
        int[] anchors = IntStream.range(0, grid.users())
                .map(user -> PilotWindow.of(grid, delays, power, user).anchor())
                .toArray();
        Despreader despreader = new Despreader(grid, delays, anchors, power);
        List<InterpolatedChannel> channels = new ArrayList<>();
        for (int user = 0; user < grid.users(); user++) {
            request.checkCancelled();
            channels.add(new InterpolatedChannel(grid, delays, anchors[user], despreader.occasionsOf(user)));
        }
        // Both figures can only be too high: the first where signals fill the array, the second where channels bend.
        double noise = channels.stream()
                .mapToDouble(InterpolatedChannel::noiseAtMost)
                .reduce(power.noiseVariance(), Math::min);
        GridDetector detector = new GridDetector(grid);
        return detector.estimate(
                        channels.stream().map(InterpolatedChannel::fullResponse).toList(),
                        detector.detectCalibrated(
                                channels.stream()
                                        .map(channel -> channel.belief(noise))
                                        .toList(),
                                noise,
                                GridDetector.passes(settings)))
                .build();
    }
}

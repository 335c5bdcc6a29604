package org.isacbench.baselines;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.Settings;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.receivers.grid.GridDetector;
import org.isacbench.receivers.grid.PilotResidual;
import org.isacbench.receivers.grid.ReceivedGrid;
import org.isacbench.receivers.grid.ReceiverProvider;
import org.isacbench.receivers.pilots.Despreader;
import org.isacbench.receivers.pilots.Despreader.Samples;
import org.isacbench.receivers.pilots.PilotElements;
import org.isacbench.receivers.pilots.PilotWindow;

/**
 * The textbook receiver (Coleri, Ergen, Puri and Bahai, 2002). On a pilot x it takes the channel as y/x, or as the
 * {@link Despreader}'s least-squares solution where users share pilots, and joins those samples by straight lines in
 * frequency and time. The phase slope of each user's strongest delay is taken off first, and put back afterwards.
 */
public final class LeastSquaresProvider extends ReceiverProvider {
    /** Pilots this near are always averaged in pairs, as DM-RS receivers do. */
    private static final int NEIGHBOUR = 2;
    /** Pilots that raise the noise by less than this factor count as orthogonal. */
    private static final double ORTHOGONAL = 1.1;

    public LeastSquaresProvider() {
        super("ls", "Least squares at the pilots, despread and interpolated linearly about the strongest delay");
    }

    @Override
    protected Estimate estimate(EstimationRequest request, ReceivedGrid grid, Settings settings) {
        int[] anchors = IntStream.range(0, grid.users())
                .map(user -> PilotWindow.of(grid, user).anchor())
                .toArray();
        List<List<Samples>> samples = despread(request, grid, anchors);
        if (samples.stream().flatMap(List::stream).anyMatch(instant -> instant.noiseRise() > ORTHOGONAL)) {
            // The users' side lobes have disturbed each other's peaks, and the samples are free of them.
            for (int user = 0; user < anchors.length; user++) {
                Complex slope = samples.get(user).stream().map(Samples::slope).reduce(Complex.ZERO, Complex::plus);
                anchors[user] -= (int) Math.round(Math.atan2(slope.im(), slope.re())
                        / (2 * Math.PI)
                        * grid.delays().size());
            }
            samples = despread(request, grid, anchors);
        }
        List<InterpolatedChannel> channels = new ArrayList<>();
        for (int user = 0; user < anchors.length; user++) {
            channels.add(new InterpolatedChannel(grid, anchors[user], samples.get(user)));
        }
        double noise = noiseVariance(grid, channels);
        GridDetector detector = new GridDetector(grid);
        return detector.estimate(
                        channels.stream()
                                .map(channel -> channel.fullResponse(noise))
                                .toList(),
                        detector.detectCalibrated(
                                channels.stream()
                                        .map(channel -> channel.belief(noise))
                                        .toList(),
                                noise,
                                GridDetector.passes(settings)))
                .build();
    }

    /** Returns each user's samples at each instant, without the phase slope of its anchor. */
    private static List<List<Samples>> despread(EstimationRequest request, ReceivedGrid grid, int[] anchors) {
        PilotElements elements = grid.pilotElements();
        ComplexMatrix turned =
                grid.delays().phasors(anchors, elements.subcarriers()).timesEntries(elements.pilots());
        double[] weights = grid.power().noiseShares();
        return IntStream.range(0, grid.users())
                .mapToObj(user -> {
                    request.checkCancelled();
                    if (elements.of(user).length == 0) {
                        return List.<Samples>of();
                    }
                    Despreader despreader = new Despreader(elements, user, turned, weights, NEIGHBOUR);
                    return grid.varies() ? despreader.varying() : List.of(despreader.constant());
                })
                .toList();
    }

    /** Each reading can only be too high: the array's where signals fill it, and the others where channels bend. */
    private static double noiseVariance(ReceivedGrid grid, List<InterpolatedChannel> channels) {
        double noise = channels.stream()
                .mapToDouble(InterpolatedChannel::noiseAtMost)
                .min()
                .orElseThrow();
        if (Double.isInfinite(noise)) {
            PilotResidual residual = PilotResidual.of(
                    grid, channels.stream().map(channel -> channel.belief(0)).toList());
            double spare = residual.samples()
                    - grid.antennas()
                            * (double) channels.stream()
                                    .mapToInt(InterpolatedChannel::samples)
                                    .sum();
            noise = spare >= InterpolatedChannel.LEAST_DIFFERENCES
                    ? residual.energy() / spare
                    : grid.power().noiseOrLess();
        }
        return Math.max(ReceivedGrid.LEAST_NOISE, Math.min(noise, grid.power().noiseVariance()));
    }
}

package org.isacbench.baselines;

import java.util.List;
import java.util.Set;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;
import org.isacbench.api.SideInformation;
import org.isacbench.receivers.grid.GridDetector;
import org.isacbench.receivers.grid.KnownChannel;
import org.isacbench.receivers.grid.ReceivedGrid;
import org.isacbench.receivers.grid.ReceiverProvider;
import org.isacbench.receivers.paths.Observation;

/** The best that data detection can do. */
public final class PerfectCsiProvider extends ReceiverProvider {
    private static final Parameter<Integer> DECODER_ROUNDS = Parameter.integer(
            "decoder_rounds",
            0,
            0,
            100,
            "On a coded frame: how often to decode, and detect again with the decoder's beliefs");

    public PerfectCsiProvider() {
        super("perfect-csi", "Data detection given the true channel and noise variance");
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(GridDetector.DETECTOR, DECODER_ROUNDS);
    }

    @Override
    public Set<SideInformation.Kind> sideInformation() {
        return Set.of(SideInformation.Kind.CHANNEL, SideInformation.Kind.NOISE_VARIANCE);
    }

    @Override
    protected Estimate estimate(EstimationRequest request, ReceivedGrid grid, Settings settings) {
        SideInformation truth = request.sideInformation();
        List<ComplexCube> cubes = truth.channelBySymbol().orElse(List.of(truth.channel()));
        List<KnownChannel> channels = KnownChannel.ofUsers(grid, cubes);
        double noise = Math.max(truth.noiseVariance() / (grid.scale() * grid.scale()), Observation.LEAST_NOISE);
        GridDetector detector = new GridDetector(grid);
        GridDetector.Result result = detector.detect(channels, noise, GridDetector.passes(settings));
        for (int round = 0;
                round < settings.get(DECODER_ROUNDS) && detector.feedback().isUseful();
                round++) {
            request.checkCancelled();
            detector.feedback().decode(result.symbols());
            result = detector.detect(channels, noise, GridDetector.passes(settings));
        }
        return detector.estimateWith(cubes, result).build();
    }
}

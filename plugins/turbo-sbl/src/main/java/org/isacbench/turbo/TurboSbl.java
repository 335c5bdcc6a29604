package org.isacbench.turbo;

import java.util.List;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.Settings;
import org.isacbench.receivers.grid.GridDetector;
import org.isacbench.receivers.grid.OfdmSymbol;
import org.isacbench.receivers.grid.ReceivedGrid;

/** The loop of turbo-sbl: fit the pilots, then detect, decode and learn in turn until the channels stand still. */
final class TurboSbl {
    /** The rounds end once the channels together move by less than this share of the noise. */
    private static final double SETTLED = 0.002;

    private final EstimationRequest request;
    private final ReceivedGrid grid;
    private final Settings settings;
    private final List<LearntChannel> channels;
    private final GridDetector detector;
    private final CavityDetection cavity;
    private final StepControl steps = new StepControl();
    private double noiseVariance;

    TurboSbl(EstimationRequest request, ReceivedGrid grid, Settings settings) {
        this.request = request;
        this.grid = grid;
        this.settings = settings;
        PilotStage pilots = new PilotStage(grid, request::checkCancelled);
        channels = pilots.channels();
        noiseVariance = pilots.noiseVariance();
        detector = new GridDetector(grid);
        cavity = new CavityDetection(grid, pilots.basis(), detector, GridDetector.passes(settings));
    }

    Estimate run() {
        int round = 0;
        int mostRounds =
                grid.symbols().stream().anyMatch(OfdmSymbol::hasData) ? settings.get(TurboSblProvider.MAX_ROUNDS) : 0;
        boolean isLast = mostRounds == 0;
        CavityDetection.Outcome detected = cavity.detect(channels, noiseVariance, isLast);
        while (!isLast) {
            request.checkCancelled();
            boolean decodes = round++ < settings.get(TurboSblProvider.DECODER_ROUNDS)
                    && detector.feedback().isUseful();
            if (decodes) {
                detector.feedback().decode(detected.result().symbols());
            }
            double change = learn(detected);
            isLast = round == mostRounds || !(decodes || change > SETTLED * noiseVariance);
            detected = cavity.detect(channels, noiseVariance, isLast);
            GridDetector.Result result = detected.result();
            request.reportIteration(() -> estimate(result).build());
        }
        return estimate(detected.result()).iterations(round).build();
    }

    /** Updates the noise and every channel, and returns the mean power by which the channels moved, summed. */
    private double learn(CavityDetection.Outcome detected) {
        steps.observe(detected.result().misfit());
        noiseVariance = Math.max(
                ReceivedGrid.LEAST_NOISE, noiseVariance * detected.result().misfit());
        double change = 0;
        for (int user = 0; user < grid.users(); user++) {
            ChannelEvidence evidence = detected.evidence().get(user);
            LearntChannel channel = channels.get(user);
            change += channel.update(evidence, channel.windowOf(evidence), steps.step(), steps.momentum());
        }
        return change;
    }

    private Estimate.Builder estimate(GridDetector.Result result) {
        return detector.estimate(
                channels.stream().map(LearntChannel::fullResponse).toList(), result);
    }
}

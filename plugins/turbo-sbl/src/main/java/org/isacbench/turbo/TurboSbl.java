package org.isacbench.turbo;

import java.util.List;
import java.util.Optional;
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
    private final Fallback fallback;
    private final double firstNoise;
    private double noiseVariance;

    TurboSbl(EstimationRequest request, ReceivedGrid grid, Settings settings) {
        this.request = request;
        this.grid = grid;
        this.settings = settings;
        PilotFit pilots = PilotFit.of(grid, request::checkCancelled);
        channels = pilots.channels();
        noiseVariance = pilots.noiseVariance();
        firstNoise = noiseVariance;
        fallback = new Fallback(grid, channels);
        detector = new GridDetector(grid);
        cavity = new CavityDetection(grid, grid.dopplerBasis(), detector, GridDetector.passes(settings));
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
            isLast = round == mostRounds || hasDiverged() || !(decodes || change > SETTLED * noiseVariance);
            detected = cavity.detect(channels, noiseVariance, isLast);
            GridDetector.Result result = detected.result();
            request.reportIteration(() -> estimate(channels, result).build());
        }
        int passes = GridDetector.passes(settings);
        Optional<List<LearntChannel>> better = round == 0
                ? Optional.empty()
                : hasDiverged() ? Optional.of(fallback.start()) : fallback.insteadOf(channels, noiseVariance, passes);
        Estimate.Builder best = better.isPresent()
                ? estimate(better.get(), detector.detectCalibrated(better.get(), firstNoise, passes))
                : estimate(channels, detected.result());
        return best.iterations(round).build();
    }

    /** Tells whether the channels leave far more than all that was received. */
    private boolean hasDiverged() {
        return !(noiseVariance < 2 * grid.power().total());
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

    private Estimate.Builder estimate(List<LearntChannel> some, GridDetector.Result result) {
        return detector.estimate(some.stream().map(LearntChannel::fullResponse).toList(), result);
    }
}

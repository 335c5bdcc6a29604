package org.isacbench.turbo;

import java.util.List;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.Settings;
import org.isacbench.receivers.grid.ChannelBelief;
import org.isacbench.receivers.grid.GridDetector;
import org.isacbench.receivers.grid.OfdmSymbol;
import org.isacbench.receivers.grid.PilotResidual;
import org.isacbench.receivers.grid.ReceivedGrid;

/** The loop of turbo-sbl: fit the pilots, then detect, decode and learn in turn until the channels stand still. */
final class TurboSbl {
    /** The rounds end once the channels together move by less than this share of the noise. */
    private static final double SETTLED = 0.002;
    /** Channels that leave this many times the first noise on the pilots may have gone astray. */
    private static final double SUSPICIOUS = 2;

    private final EstimationRequest request;
    private final ReceivedGrid grid;
    private final Settings settings;
    private final List<LearntChannel> channels;
    private final GridDetector detector;
    private final CavityDetection cavity;
    private final StepControl steps = new StepControl();
    private final List<ChannelBelief> start;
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
        start = channels.stream().map(LearntChannel::mean).toList();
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
            request.reportIteration(() -> estimate(result).build());
        }
        Estimate.Builder best = round > 0 && isWorseThanStart()
                ? LmmseProvider.fromPilots(request, grid, settings)
                : estimate(detected.result());
        return best.iterations(round).build();
    }

    /** Tells whether the channels leave far more than all that was received. */
    private boolean hasDiverged() {
        return !(noiseVariance < SUSPICIOUS * grid.power().total());
    }

    /** Wrong decisions can explain the data, but not the pilots too. Only if those look amiss is the whole frame asked. */
    private boolean isWorseThanStart() {
        PilotResidual pilots = PilotResidual.of(grid, channels);
        if (pilots.samples() > 0 && pilots.energy() <= SUSPICIOUS * firstNoise * pilots.samples()) {
            return false;
        }
        return !(unexplained(channels.stream().map(LearntChannel::mean).toList()) <= unexplained(start));
    }

    /** Returns the energy that some channels and the data that suit them leave of the frame. */
    private double unexplained(List<ChannelBelief> some) {
        double dataSamples = (double) grid.antennas()
                * grid.symbols().stream()
                        .filter(OfdmSymbol::hasData)
                        .mapToInt(OfdmSymbol::elements)
                        .sum();
        double misfit = new GridDetector(grid)
                .detect(some, noiseVariance, GridDetector.passes(settings))
                .misfit();
        return PilotResidual.of(grid, some).energy() + misfit * noiseVariance * dataSamples;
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

package org.isacbench.benchmarks;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.isacbench.api.ChannelModel;
import org.isacbench.api.ChannelModelProvider;
import org.isacbench.api.CoarseEstimator;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.JointEstimator;
import org.isacbench.api.Settings;
import org.isacbench.api.SideInformation;
import org.isacbench.harness.experiment.EstimatorSetup;
import org.isacbench.harness.metrics.Scores;
import org.isacbench.simulation.FrameSynthesizer;
import org.isacbench.simulation.PluginKind;
import org.isacbench.simulation.RandomStreams;
import org.isacbench.simulation.Scenario;
import org.isacbench.simulation.SimulatedFrame;

/** One step of a trial: drawing the frame, an estimator with its coarse stage, or scoring. */
final class TrialStage {
    static final String SYNTHESIS = "synthesis";
    static final String SCORING = "scoring";

    private static final int SEED = 1;

    private TrialStage() {}

    /**
     * Returns, for a trial's number, the step with its inputs ready.
     *
     * @param name {@link #SYNTHESIS}, {@link #SCORING} or an estimator's id
     * @param settings the estimator's, as for {@code --set}
     */
    static IntFunction<Supplier<Object>> of(String name, List<String> settings, Scenario scenario) {
        return of(name, settings, scenario, channel("shared-scatterers", Map.of()));
    }

    static ChannelModel channel(String id, Map<String, ?> settings) {
        ChannelModelProvider provider =
                Checkout.plugins().find(PluginKind.CHANNEL_MODEL, id).provider();
        return provider.create(Settings.of(provider.parameters(), settings));
    }

    static IntFunction<Supplier<Object>> of(String name, List<String> settings, Scenario scenario, ChannelModel model) {
        IntFunction<SimulatedFrame> frames = trial -> FrameSynthesizer.synthesize(scenario, model, SEED, trial);
        return switch (name) {
            case SYNTHESIS -> trial -> () -> frames.apply(trial);
            case SCORING -> trial -> scoring(frames.apply(trial));
            default -> estimating(EstimatorSetup.fromCommandLine(Checkout.plugins(), name, settings), frames);
        };
    }

    private static Supplier<Object> scoring(SimulatedFrame drawn) {
        Estimate.Builder estimate = Estimate.builder(
                drawn.truth().channel().scaled(0.9), drawn.truth().data().scaled(0.9));
        drawn.truth().scene().scatterers().ifPresent(estimate::scatterers);
        Estimate built = estimate.build();
        return () -> Scores.of(built, 0, drawn.frame(), drawn.truth());
    }

    private static IntFunction<Supplier<Object>> estimating(EstimatorSetup setup, IntFunction<SimulatedFrame> frames) {
        JointEstimator joint = setup.joint().provider().create(setup.joint().settings());
        Optional<CoarseEstimator> coarse =
                setup.coarse().map(chosen -> chosen.provider().create(chosen.settings()));
        return trial -> {
            SimulatedFrame drawn = frames.apply(trial);
            return () -> {
                EstimationRequest.Builder request = EstimationRequest.builder(drawn.frame())
                        .random(RandomStreams.of(SEED, trial, "estimator"))
                        .sideInformation(SideInformation.of(drawn.truth(), setup.sideInformationKinds()));
                coarse.ifPresent(request::coarse);
                return joint.estimate(request.build());
            };
        };
    }
}

package org.isacbench.bisvbi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.isacbench.api.ChannelModel;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.JointEstimatorProvider;
import org.isacbench.api.Settings;
import org.isacbench.channels.gpp.UmaProvider;
import org.isacbench.coarse.SmusicScvbiProvider;
import org.isacbench.simulation.FrameSynthesizer;
import org.isacbench.simulation.Scenario;
import org.isacbench.simulation.SimulatedFrame;
import org.junit.jupiter.api.Test;

/** The paper's channel, 3GPP's urban macro cell, on a small panel with two users. */
class DenseChannelTest {
    private static final int FRAMES = 7;

    /** Returns the frames' channel NMSE in dB, in rising order. */
    private static double[] errorsDb(double snrDb, int pilots, Map<String, Object> settings) {
        Scenario scenario = Scenario.of(
                Map.of("snr_db", snrDb, "pilots_per_user", pilots, "users", 2, "array_shape", List.of(6, 4)));
        UmaProvider uma = new UmaProvider();
        ChannelModel channel = uma.create(Settings.defaults(uma));
        SmusicScvbiProvider coarse = new SmusicScvbiProvider();
        JointEstimatorProvider provider = new EmTurboBisvbiProvider();
        return IntStream.range(0, FRAMES)
                .mapToDouble(trial -> {
                    SimulatedFrame simulated = FrameSynthesizer.synthesize(scenario, channel, 1, trial);
                    ComplexCube truth = simulated.truth().channel();
                    ComplexCube estimate = provider.create(Settings.of(provider.parameters(), settings))
                            .estimate(EstimationRequest.builder(simulated.frame())
                                    .coarse(coarse.create(Settings.defaults(coarse)))
                                    .build())
                            .channel();
                    return 10 * Math.log10(estimate.squaredDistance(truth) / truth.energy());
                })
                .sorted()
                .toArray();
    }

    private static double medianDb(double snrDb, int pilots, Map<String, Object> settings) {
        return errorsDb(snrDb, pilots, settings)[FRAMES / 2];
    }

    @Test
    void theMedianErrorFallsAsTheSnrRises() {
        double middle = medianDb(2.5, 8, Map.of());
        assertThat(medianDb(-5, 8, Map.of())).isGreaterThan(middle + 2);
        assertThat(medianDb(10, 8, Map.of())).isLessThan(middle - 2);
    }

    @Test
    void virtualScatterersCoverWhatTheCoarseGridMisses() {
        assertThat(medianDb(15, 32, Map.of())).isLessThan(medianDb(15, 32, Map.of("grow_grid", false)) - 3);
    }

    @Test
    void theDataResolveTheAliasesOfFewPilots() {
        assertThat(medianDb(10, 4, Map.of())).isLessThan(medianDb(10, 4, Map.of("resolve_aliases", false)) - 2);
    }
}

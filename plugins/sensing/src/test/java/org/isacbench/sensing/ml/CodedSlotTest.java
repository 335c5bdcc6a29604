package org.isacbench.sensing.ml;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.isacbench.api.ChannelModelProvider;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.Provider;
import org.isacbench.api.Settings;
import org.isacbench.api.WaveformProvider;
import org.isacbench.simulation.FrameSynthesizer;
import org.isacbench.simulation.Scenario;
import org.isacbench.simulation.SimulatedFrame;
import org.junit.jupiter.api.Test;

class CodedSlotTest {
    private static <P extends Provider> P find(Class<P> kind, String id) {
        return ServiceLoader.load(kind).stream()
                .map(ServiceLoader.Provider::get)
                .filter(provider -> provider.id().equals(id))
                .findFirst()
                .orElseThrow();
    }

    /** Both users send on the same elements, with a cover code on their pilots, and too weakly for hard decisions. */
    @Test
    void decodesTheDataAndSensesWithThem() {
        WaveformProvider waveform = find(WaveformProvider.class, "nr-pusch");
        ChannelModelProvider channel = find(ChannelModelProvider.class, "moving-targets");
        SimulatedFrame slot = FrameSynthesizer.synthesize(
                Scenario.of(
                        Map.of("users", 2, "user_groups", 2, "array_shape", List.of(4, 2), "snr_db", -18),
                        waveform.create(Settings.of(waveform.parameters(), Map.of("prbs", 12, "mcs", 10)))),
                channel.create(Settings.of(
                        channel.parameters(),
                        Map.of("transmitter", "users", "targets", 2, "direct_path_db", 19, "group_spacing_deg", 50))),
                1,
                0);
        PathMlProvider provider = new PathMlProvider();

        Estimate estimate = provider.create(Settings.of(provider.parameters(), Map.of("false_alarms", 1e-3)))
                .estimate(EstimationRequest.builder(slot.frame()).build());

        ComplexCube data = slot.truth().data();
        assertThat(estimate.data().squaredDistance(data) / data.energy()).isLessThan(1e-3);
        assertThat(estimate.paths().orElseThrow()).hasSize((int) slot.truth().paths().orElseThrow().stream()
                .filter(path -> Math.abs(path.dopplerHz()) >= slot.frame().minDopplerHz())
                .count());
    }
}

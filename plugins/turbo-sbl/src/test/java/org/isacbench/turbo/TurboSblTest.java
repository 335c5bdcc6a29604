package org.isacbench.turbo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.Frame;
import org.isacbench.api.RealCube;
import org.isacbench.api.Settings;
import org.isacbench.simulation.SimulatedFrame;
import org.junit.jupiter.api.Test;

class TurboSblTest {
    private static Estimate estimate(SimulatedFrame slot, Map<String, ?> keys) {
        TurboSblProvider provider = new TurboSblProvider();
        return provider.create(Settings.of(provider.parameters(), keys))
                .estimate(EstimationRequest.builder(slot.frame()).build());
    }

    private static double errorPerGain(SimulatedFrame slot, Map<String, ?> keys) {
        Estimate estimate = estimate(slot, keys);
        List<ComplexCube> actual =
                slot.truth().channelBySymbol().orElse(List.of(slot.truth().channel()));
        List<ComplexCube> found = estimate.channelBySymbol().orElse(List.of(estimate.channel()));
        return IntStream.range(0, actual.size())
                        .mapToDouble(t -> found.get(t).squaredDistance(actual.get(t)))
                        .average()
                        .orElseThrow()
                / actual.get(0).shape().size();
    }

    private static SimulatedFrame movingSlot(double snrDb) {
        return Slots.draw(
                Map.of("snr_db", snrDb, "users", 2, "array_shape", List.of(4, 1)),
                "nr-pusch",
                Map.of("prbs", 12),
                "3gpp-tdl",
                Map.of("profile", "tdl-c300", "max_doppler_hz", 400));
    }

    @Test
    void onFlatFadingItNearsTheErrorOfKnownData() {
        SimulatedFrame slot = Slots.draw(
                Map.of(
                        "snr_db",
                        0,
                        "users",
                        4,
                        "subcarriers",
                        4,
                        "array_shape",
                        List.of(32, 1),
                        "max_time_offset_samples",
                        0),
                "grid",
                Map.of("symbols", 18, "pilot_symbols", 2),
                "rayleigh",
                Map.of());
        // Least squares on 16 known symbols of 4 subcarriers, and 2 pilots.
        double known = slot.truth().noiseVariance() / 66;

        assertThat(errorPerGain(slot, Map.of())).isBetween(0.7 * known, 1.6 * known);
    }

    @Test
    void theDataAndThenTheDecoderImproveTheChannel() {
        SimulatedFrame slot = movingSlot(6);
        double pilots = errorPerGain(slot, Map.of("max_rounds", 0));
        double data = errorPerGain(slot, Map.of("decoder_rounds", 0));

        assertThat(data).isLessThan(0.8 * pilots);
        assertThat(errorPerGain(slot, Map.of())).isLessThan(0.8 * data);
    }

    @Test
    void itLearnsTheNoiseAndItsSoftBitsAreAsSureAsTheyAreRight() {
        SimulatedFrame slot = movingSlot(0);
        Frame frame = slot.frame();
        Estimate estimate = estimate(slot, Map.of("decoder_rounds", 0));
        RealCube llrs = estimate.bitLlrs().orElseThrow();
        double wrong = 0;
        double expected = 0;
        for (int t = 0; t < frame.symbols(); t++) {
            for (int n = 0; n < frame.subcarriers(); n++) {
                for (int k = 0; k < frame.users(); k++) {
                    if (frame.hasData(t, n, k)) {
                        double llr = llrs.get(t, n, k * frame.modulation().bits());
                        wrong += llr * slot.truth().data().re(t, n, k) > 0 ? 0 : 1;
                        expected += 1 / (1 + Math.exp(Math.abs(llr)));
                    }
                }
            }
        }

        assertThat(wrong).isCloseTo(expected, withinPercentage(20));
        assertThat(estimate.noiseVariance().orElseThrow())
                .isCloseTo(slot.truth().noiseVariance(), withinPercentage(15));
    }

    @Test
    void pilotsUnderTheDataAreEnough() {
        SimulatedFrame slot = Slots.draw(
                Map.of("snr_db", 10, "users", 2, "subcarriers", 48, "array_shape", List.of(8, 1)),
                "grid",
                Map.of("pilot_symbols", 14, "pilots", "random", "pilot_share", 0.2),
                "3gpp-tdl",
                Map.of("profile", "tdl-b100", "max_doppler_hz", 100));

        assertThat(errorPerGain(slot, Map.of())).isLessThan(0.05 * slot.truth().noiseVariance());
    }
}

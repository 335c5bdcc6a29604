package org.isacbench.turbo;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.receivers.detection.ExpectationPropagation;
import org.isacbench.receivers.grid.ReceivedGrid;
import org.junit.jupiter.api.Test;

class FallbackTest {
    @Test
    void onlyAUserThatTheLoopHasLostGetsItsFirstChannelBack() {
        ReceivedGrid grid = new ReceivedGrid(Slots.draw(
                        Map.of("users", 2, "array_shape", List.of(4, 1), "snr_db", 15),
                        "nr-pusch",
                        Map.of("prbs", 4, "dmrs_ports", List.of(0, 2)),
                        "3gpp-tdl",
                        Map.of())
                .frame());
        PilotFit fit = PilotFit.of(grid, () -> {});
        List<LearntChannel> channels = fit.channels();
        Fallback fallback = new Fallback(grid, channels);
        assertThat(fallback.insteadOf(channels, fit.noiseVariance(), ExpectationPropagation.PASSES))
                .isEmpty();

        int sequences = grid.dopplerBasis().size();
        channels.get(1)
                .startFrom(
                        new int[] {0},
                        new double[] {1},
                        new ComplexMatrix(sequences * grid.antennas(), 1),
                        new ComplexMatrix(sequences, sequences));

        assertThat(fallback.insteadOf(channels, fit.noiseVariance(), ExpectationPropagation.PASSES))
                .contains(List.of(channels.get(0), fallback.start().get(1)));
    }
}

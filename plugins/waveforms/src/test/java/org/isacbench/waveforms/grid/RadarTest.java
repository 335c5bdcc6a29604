package org.isacbench.waveforms.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Settings;
import org.isacbench.api.SlotLayout;
import org.isacbench.api.SlotRequest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RadarTest {
    private static SlotLayout layout(Map<String, ?> keys, int users, int subcarriers) {
        RadarProvider provider = new RadarProvider();
        return provider.create(Settings.of(provider.parameters(), keys))
                .layout(new SlotRequest(OptionalInt.of(users), subcarriers, 30e3, new Random(1)));
    }

    private static int[] used(SlotLayout layout, int symbol, int user) {
        ComplexCube pilots = layout.pilots();
        return IntStream.range(0, pilots.shape().rows())
                .filter(n -> pilots.re(symbol, n, user) != 0)
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({"bpsk, 2", "qpsk, 2", "16qam, 4", "64qam, 8", "256qam, 16", "gaussian, 16384"})
    void theWholeGridHoldsKnownSymbolsOfPowerOne(String modulation, int levels) {
        SlotLayout layout = layout(Map.of("modulation", modulation), 1, 256);
        assertThat(layout.pilots().energy() / (64 * 256)).isCloseTo(1, within(0.03));
        assertThat(Arrays.stream(layout.pilots().realParts()).distinct()).hasSize(levels);
        assertThat(layout.dataPower().toArray()).containsOnly(0);
    }

    @Test
    void theCombIsStaggeredAsPrsAndUsersTakeItsOffsets() {
        SlotLayout layout = layout(Map.of("symbols", 5, "comb", 4), 2, 8);
        int[][] first = {{0, 4}, {2, 6}, {1, 5}, {3, 7}, {0, 4}};
        int[][] second = {{1, 5}, {3, 7}, {2, 6}, {0, 4}, {1, 5}};
        for (int t = 0; t < 5; t++) {
            assertThat(used(layout, t, 0)).isEqualTo(first[t]);
            assertThat(used(layout, t, 1)).isEqualTo(second[t]);
        }
        assertThat(used(layout(Map.of("comb", 3, "staggered", false), 1, 8), 1, 0))
                .containsExactly(0, 3, 6);
    }

    @Test
    void gapsIncludeTheirEnds() {
        assertThat(used(layout(Map.of("band_gaps", List.of(1, 3, 7, 7)), 1, 8), 0, 0))
                .containsExactly(0, 4, 5, 6);
    }

    @Test
    void aFrameOfBurstsHoldsOnlyTheSymbolsSent() {
        SlotLayout layout =
                layout(Map.of("symbols", 5, "burst_symbols", 2, "burst_period_symbols", 14, "comb", 4), 1, 8);
        double symbolS = 0.5e-3 / 14;
        assertThat(layout.unevenSymbolTimesS().orElseThrow().stream()
                        .mapToDouble(t -> t)
                        .toArray())
                .containsExactly(new double[] {0, symbolS, 0.5e-3, 0.5e-3 + symbolS, 1e-3}, within(1e-15));
        assertThat(used(layout, 2, 0)).containsExactly(0, 4);
    }

    @Test
    void badPatternsAreRefusedByName() {
        Map<Map<String, ?>, String> cases = Map.of(
                Map.of("comb", 3), "staggered: false",
                Map.of("comb", 12), "only 8 subcarriers",
                Map.of("burst_symbols", 4), "burst_period_symbols is 0",
                Map.of("band_gaps", List.of(2)), "a first and a last",
                Map.of("band_gaps", List.of(2, 8)), "from 0 to 7",
                Map.of("band_gaps", List.of(0, 7)), "leaves no subcarrier");
        cases.forEach((keys, message) -> assertThatThrownBy(() -> layout(keys, 1, 8))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message));
    }
}

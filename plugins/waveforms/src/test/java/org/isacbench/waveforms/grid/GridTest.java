package org.isacbench.waveforms.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Modulation;
import org.isacbench.api.Settings;
import org.isacbench.api.SlotLayout;
import org.isacbench.api.SlotRequest;
import org.isacbench.arrays.ArrayFiles;
import org.isacbench.arrays.RealArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GridTest {
    private static SlotLayout layout(Map<String, ?> keys, int users, int subcarriers, int seed) {
        GridProvider provider = new GridProvider();
        return provider.create(Settings.of(provider.parameters(), keys))
                .layout(new SlotRequest(OptionalInt.of(users), subcarriers, 30e3, new Random(seed)));
    }

    @Test
    void privatePilotsGiveEachUserItsOwnSubcarriers() {
        SlotLayout layout = layout(Map.of("symbols", 18), 4, 4, 0);
        assertThat(layout.modulation()).isEqualTo(Modulation.QPSK);
        for (int t = 0; t < 18; t++) {
            for (int n = 0; n < 4; n++) {
                for (int user = 0; user < 4; user++) {
                    assertThat(layout.pilots().re(t, n, user)).isEqualTo(t < 2 && n == user ? 1 : 0);
                    assertThat(layout.dataPower().get(t, n, user)).isEqualTo(t < 2 ? 0 : 1);
                }
            }
        }
    }

    @Test
    void coversAreOrthogonalEvenIfTheUsersDoNotDivideTheElements() {
        ComplexCube pilots = layout(
                        Map.of("pilots", "orthogonal", "pilot_positions", List.of(2, 11), "pilot_spacing", 2), 3, 10, 0)
                .pilots();
        double[] re = pilots.realParts();
        double[] im = pilots.imaginaryParts();
        for (int a = 0; a < 3; a++) {
            for (int b = 0; b < 3; b++) {
                double real = 0;
                double imaginary = 0;
                for (int i = 0; i < re.length; i += 3) {
                    real += re[i + a] * re[i + b] + im[i + a] * im[i + b];
                    imaginary += re[i + a] * im[i + b] - im[i + a] * re[i + b];
                }
                assertThat(Math.hypot(real, imaginary)).isCloseTo(a == b ? 9 : 0, within(1e-12));
            }
        }
    }

    @Test
    void pilotsUnderDataKeepThePowerAndFollowTheSeed() {
        Map<String, ?> keys = Map.of("pilots", "random", "pilot_share", 0.3, "pilot_symbols", 14);
        SlotLayout layout = layout(keys, 2, 6, 1);
        assertThat(layout.pilots().energy()).isCloseTo(0.3 * 14 * 6 * 2, within(1e-9));
        assertThat(layout.dataPower().toArray()).containsOnly(0.7);
        assertThat(layout.pilots())
                .isEqualTo(layout(keys, 2, 6, 1).pilots())
                .isNotEqualTo(layout(keys, 2, 6, 2).pilots());
    }

    @Test
    void dataKeepToTheirSubcarriersAndOffTheComb() {
        Map<String, ?> keys = Map.of(
                "symbols",
                2,
                "pilot_symbols",
                1,
                "pilot_spacing",
                4,
                "data_between_pilots",
                true,
                "data_subcarriers",
                4);
        assertThat(layout(keys, 1, 8, 0).dataPower().toArray())
                .containsExactly(0, 0, 1, 0, 0, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0);
    }

    @Test
    void aFileGivesThePattern(@TempDir Path folder) {
        String file = folder.resolve("grid.npz").toString();
        double[] pilots = {1, 0, 0, -1, 0, 0, 0, 0};
        double[] power = {0, 0, 0, 0, 1, 2, 1, 2};
        ArrayFiles.write(
                Path.of(file),
                Map.of(
                        "pilots",
                        new RealArray(List.of(2, 2, 2), pilots),
                        "data_power",
                        new RealArray(List.of(2, 2, 2), power)));
        SlotLayout layout = layout(Map.of("file", file, "modulation", "16qam"), 2, 64, 0);
        assertThat(layout.pilots().realParts()).containsExactly(pilots);
        assertThat(layout.dataPower().toArray()).containsExactly(power);
        assertThat(layout.modulation()).isEqualTo(Modulation.QAM16);
        assertRefused(Map.of("file", file), "users is 4");
        assertRefused(Map.of("file", file, "symbols", 3), "symbols has no effect");
        assertRefused(Map.of("file", file + ".absent.npz"), "absent");
    }

    @Test
    void refusesPatternsThatDoNotFit() {
        assertRefused(Map.of("pilot_positions", List.of(14)), "0 to 13");
        assertRefused(Map.of("pilot_positions", List.of(1, 1)), "different");
        assertRefused(Map.of("pilot_positions", List.of(0.5)), "whole");
        assertRefused(Map.of("pilot_positions", List.of(1), "pilot_symbols", 3), "leave pilot_symbols out");
        assertRefused(Map.of("symbols", 1), "pilot_symbols must be 1 to 1");
        assertRefused(Map.of("pilot_spacing", 4), "the comb has 2");
        assertRefused(Map.of("pilot_spacing", 8, "pilots", "orthogonal"), "there are 2");
        assertRefused(Map.of("data_subcarriers", 9), "0 to 8");
    }

    private static void assertRefused(Map<String, ?> keys, String words) {
        assertThatThrownBy(() -> layout(keys, 4, 8, 0))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(words);
    }
}

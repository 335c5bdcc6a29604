package org.isacbench.waveforms.nr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Modulation;
import org.isacbench.api.Settings;
import org.isacbench.api.Shape;
import org.isacbench.api.SlotLayout;
import org.isacbench.api.SlotRequest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NrPuschTest {
    private static SlotLayout layout(Map<String, ?> keys, OptionalInt users, double spacingHz) {
        NrPuschProvider provider = new NrPuschProvider();
        return provider.create(Settings.of(provider.parameters(), keys))
                .layout(new SlotRequest(users, 1, spacingHz, new Random(0)));
    }

    private static SlotLayout layout(Map<String, ?> keys, int users) {
        return layout(keys, OptionalInt.of(users), 30e3);
    }

    @Test
    void theDefaultSlotHasTheSizesOfTheStandard() {
        SlotLayout layout = layout(Map.of(), 2);
        assertThat(layout.pilots().shape()).isEqualTo(new Shape(14, 288, 2));
        assertThat(layout.modulation()).isEqualTo(Modulation.QAM16);
        assertThat(layout.symbolDurationS().orElseThrow()).isCloseTo(0.5e-3 / 14, within(1e-15));
        // 24 · 144 · 4 · 553 / 1024 = 7465.5, and 7441.5 rounds to 58 · 128.
        assertThat(layout.code().orElseThrow().blockBits(1)).isEqualTo(7424);
        assertThat(layout.waveform().orElseThrow())
                .startsWith("{\"id\": \"nr-pusch\", \"prbs\": 24, ")
                .contains("\"dmrs_ports\": [0, 1]");
    }

    @ParameterizedTest
    @CsvSource({"1,1,1,2", "1,1,2,4", "1,2,1,4", "1,2,2,8", "2,1,1,2", "2,1,3,6", "2,2,2,8", "2,2,3,12"})
    void portsAreOrthogonalAndEverySymbolHasTheSamePower(int type, int length, int groups, int users) {
        SlotLayout layout = layout(
                Map.of("prbs", 1, "dmrs_type", type, "dmrs_length", length, "cdm_groups_without_data", groups), users);
        double[] re = layout.pilots().realParts();
        double[] im = layout.pilots().imaginaryParts();
        double[] power = layout.dataPower().toArray();
        for (int a = 0; a < users; a++) {
            double[] energies = new double[14];
            for (int i = 0; i < re.length; i += users) {
                energies[i / users / 12] += power[i + a] + re[i + a] * re[i + a] + im[i + a] * im[i + a];
            }
            assertThat(energies).containsOnly(new double[] {12}, within(1e-9));
            for (int b = 0; b < users; b++) {
                double overlap = 0;
                for (int i = 0; i < re.length; i += users) {
                    overlap += re[i + a] * (power[i + b] + (a == b ? 0 : re[i + b]))
                            + (a == b ? 0 : im[i + a] * im[i + b]);
                }
                assertThat(overlap).isCloseTo(0, within(1e-9));
            }
        }
    }

    @Test
    void thePortsTellTheUsersOfAFile() {
        assertThat(layout(Map.of("dmrs_ports", List.of(2, 0, 3)), OptionalInt.empty(), 15e3)
                        .pilots()
                        .shape()
                        .columns())
                .isEqualTo(3);
        assertThatThrownBy(() -> layout(Map.of(), OptionalInt.empty(), 15e3))
                .hasMessageContaining("dmrs_ports is missing");
    }

    @Test
    void refusesWhatTheStandardDoesNotAllow() {
        assertRefused(Map.of("prbs", 276), 1, "prbs", "275");
        assertRefused(Map.of("mcs", 28, "mcs_table", 2), 1, "mcs 28", "0 to 27");
        assertRefused(Map.of("dmrs_ports", List.of(4)), 1, "dmrs_ports has 4,", "[0, 1, 2, 3]");
        assertRefused(Map.of("dmrs_ports", List.of(0.5)), 1, "dmrs_ports has 0.5");
        assertRefused(Map.of("dmrs_ports", List.of(2), "cdm_groups_without_data", 1), 1, "dmrs_ports", "[0, 1]");
        assertRefused(Map.of("dmrs_ports", List.of(1, 1)), 2, "dmrs_ports has 1 twice");
        assertRefused(Map.of("dmrs_ports", List.of(0, 1)), 3, "one port for each user");
        assertRefused(Map.of(), 5, "users must be 1 to 4");
        assertRefused(Map.of("dmrs_length", 2, "dmrs_additional_position", 2), 1, "dmrs_additional_position", "0 or 1");
        assertRefused(Map.of("cdm_groups_without_data", 3), 1, "cdm_groups_without_data", "1 or 2");
        assertRefused(Map.of("slot_number", 20), 1, "slot_number must be 0 to 19");
        assertRefused(Map.of("n_rnti", 65_535), 2, "n_rnti must be 0 to 65534");
        assertThatThrownBy(() -> layout(Map.of(), OptionalInt.of(1), 20e3))
                .hasMessageContaining("subcarrier_spacing_hz");
    }

    private static void assertRefused(Map<String, ?> keys, int users, String... words) {
        assertThatThrownBy(() -> layout(keys, users))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll(words);
    }

    @Test
    void checksumsMatchTheCheckValuesOfTheirPolynomials() {
        // The remainders of the ASCII text 123456789, as catalogues of CRCs list them.
        Map.of(Crc.CRC24A, 0xCDE703, Crc.CRC24B, 0x23EF52, Crc.CRC16, 0x31C3).forEach((crc, expected) -> {
            byte[] bits = new byte[72 + crc.length()];
            for (int i = 0; i < 72; i++) {
                bits[i] = (byte) ((('1' + i / 8) >> (7 - i % 8)) & 1);
            }
            crc.sign(bits);
            int checksum = 0;
            for (int i = 72; i < bits.length; i++) {
                checksum = 2 * checksum + bits[i];
            }
            assertThat(checksum).isEqualTo(expected);
            assertThat(crc.holds(bits)).isTrue();
            bits[5] ^= 1;
            assertThat(crc.holds(bits)).isFalse();
        });
    }

    @Test
    void theGoldSequenceFollowsItsRecurrences() {
        int seed = 0x5EED1234;
        int[] first = new int[1800];
        int[] second = new int[1800];
        first[0] = 1;
        Arrays.setAll(second, n -> n < 31 ? (seed >> n) & 1 : 0);
        for (int n = 0; n + 31 < first.length; n++) {
            first[n + 31] = first[n + 3] ^ first[n];
            second[n + 31] = second[n + 3] ^ second[n + 2] ^ second[n + 1] ^ second[n];
        }
        byte[] bits = GoldSequence.bits(seed, 200);
        for (int n = 0; n < bits.length; n++) {
            assertThat(bits[n]).isEqualTo((byte) (first[n + 1600] ^ second[n + 1600]));
        }
    }
}

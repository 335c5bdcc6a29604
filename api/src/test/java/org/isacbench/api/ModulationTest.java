package org.isacbench.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;
import static org.assertj.core.api.Assertions.within;
import static org.isacbench.api.Refusals.assertRefused;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ModulationTest {
    @ParameterizedTest
    @EnumSource(names = {"QPSK", "QAM16", "QAM64"})
    void pointsAreThoseOfTs38211(Modulation modulation) {
        assertThat(modulation.points()).isEqualTo(1 << modulation.bits());
        for (int label = 0; label < modulation.points(); label++) {
            // s[i] is the standard's 1 - 2b(i), and b(0) is the label's highest bit.
            int[] s = new int[modulation.bits()];
            for (int i = 0; i < s.length; i++) {
                int bit = (label >> (s.length - 1 - i)) & 1;
                assertThat(modulation.bit(label, i)).isEqualTo(bit);
                s[i] = 1 - 2 * bit;
            }
            assertThat(new double[] {modulation.re(label), modulation.im(label)})
                    .containsExactly(closedForm(s), within(1e-15));
        }
    }

    /** Clauses 5.1.3, 5.1.4 and 5.1.5. */
    private static double[] closedForm(int[] s) {
        return switch (s.length) {
            case 2 -> normalised(s[0], s[1], 2);
            case 4 -> normalised(s[0] * (2 - s[2]), s[1] * (2 - s[3]), 10);
            default -> normalised(s[0] * (4 - s[2] * (2 - s[4])), s[1] * (4 - s[3] * (2 - s[5])), 42);
        };
    }

    private static double[] normalised(int re, int im, int power) {
        return new double[] {re / Math.sqrt(power), im / Math.sqrt(power)};
    }

    @Test
    void refusesLabelsAndBitsThatItLacks() {
        assertThat(Modulation.GAUSSIAN.points()).isZero();
        assertThatIndexOutOfBoundsException().isThrownBy(() -> Modulation.QPSK.re(4));
        assertThatIndexOutOfBoundsException().isThrownBy(() -> Modulation.QPSK.bit(0, 2));
    }

    @Test
    void readsNamesAsPapersWriteThem() {
        assertThat(Modulation.of(" 16-QAM ")).isEqualTo(Modulation.QAM16);
        assertRefused(() -> Modulation.of("8psk"), "8psk", "qpsk");
    }
}

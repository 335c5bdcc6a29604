package org.isacbench.harness.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatsTest {
    @ParameterizedTest
    @CsvSource({"-5.0, -5", "0.0, 0", "30000, 30000", "0.0000012345, 1.23e-6", "-3.5e12, -3.5e12", "-Infinity, -inf"})
    void roundsToThreeDigits(double value, String text) {
        assertThat(Formats.rounded(value)).isEqualTo(text);
    }

    @Property(tries = 300, seed = "4")
    void exactTextReadsBackAsTheSameNumber(@ForAll long bits) {
        double value = Double.longBitsToDouble(bits);
        if (Double.isFinite(value)) {
            assertThat(Double.parseDouble(Formats.exact(value))).isCloseTo(value, within(0.0));
        }
    }
}

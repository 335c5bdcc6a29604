package org.isacbench.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.isacbench.api.Refusals.assertRefused;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParameterTest {
    private static final Parameter<Integer> ROUNDS = Parameter.integer("rounds", 5, 1, 100, "");
    private static final Parameter<Double> GAIN = Parameter.real("gain", 0, -1, 1, "");

    @Test
    void readsNumbersAsPeopleWriteThemUpToBothEnds() {
        assertThat(ROUNDS.parse(" 1e2 ")).isEqualTo(100);
        assertThat(ROUNDS.parse(1.0)).isEqualTo(1);
        assertThat(GAIN.parse("−1")).isEqualTo(-1);
        assertThat(GAIN.parse("+.5")).isEqualTo(0.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "101", "2.5", "4294967297", "5d", "0x10", "NaN", ""})
    void refusesWhatIsNoWholeNumberInRange(String text) {
        assertRefused(() -> ROUNDS.parse(text), "rounds", "'" + text + "'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-1.01", "1.01", "0,5", "0.5f", "NaN", "1e999"})
    void refusesWhatIsNoNumberInRange(String text) {
        assertRefused(() -> GAIN.parse(text), "gain", "'" + text + "'");
    }

    @Test
    void flagsAndChoicesIgnoreCase() {
        Parameter<Boolean> flag = Parameter.flag("refine", false, "");
        Parameter<String> choice = Parameter.choice("mode", List.of("fast", "exact"), "");

        assertThat(flag.parse("Yes")).isTrue();
        assertThat(flag.parse("OFF")).isFalse();
        assertThat(choice.parse("Exact")).isEqualTo("exact");
        assertRefused(() -> flag.parse("maybe"), "refine");
        assertRefused(() -> choice.parse("slow"), "mode", "fast, exact");
    }

    @Test
    void checksTheItemsOfListsAndMappings() {
        Parameter<List<Double>> delays = Parameter.reals("delays", List.of(), "");

        assertThat(delays.parse("3")).containsExactly(3.0);
        assertRefused(() -> delays.parse(List.of(1, "two")), "delays");
        assertRefused(() -> Parameter.text("label", "", "").parse(List.of("a")), "label");
        assertRefused(() -> Parameter.texts("words", List.of(), "").parse(List.of(List.of("a"))), "words");
        assertRefused(() -> Parameter.textMap("options", "").parse("a"), "options");
    }

    @Test
    void aWrongDeclarationFailsAtOnce() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Parameter.flag("camelCase", true, ""))
                .withMessageContaining("camelCase");
        assertRefused(() -> Parameter.integer("rounds", 0, 1, 9, ""), "rounds");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> GAIN.tunedOver(0, 2))
                .withMessageContaining("gain");
        assertThatIllegalArgumentException().isThrownBy(() -> GAIN.tunedOver(1, 0));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Parameter.flag("refine", true, "").tunedOver(0, 1));
    }
}

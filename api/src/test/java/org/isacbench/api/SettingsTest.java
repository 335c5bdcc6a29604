package org.isacbench.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.entry;
import static org.isacbench.api.Refusals.assertRefused;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SettingsTest {
    private static final Parameter<String> MODE = Parameter.choice("mode", List.of("fast", "exact"), "");
    private static final Parameter<Integer> ROUNDS =
            Parameter.integer("rounds", 5, 1, 100, "").defaultWhen(MODE, "exact", 50);

    private static Settings settings(Map<String, ?> given) {
        return Settings.of(List.of(MODE, ROUNDS), given);
    }

    @Test
    void aGivenValueOutranksAPresetAndAPresetTheDefault() {
        assertThat(settings(Map.of()).asMap()).containsExactly(entry("mode", "fast"), entry("rounds", 5));
        assertThat(settings(Map.of("mode", "EXACT")).get(ROUNDS)).isEqualTo(50);
        assertThat(settings(Map.of("mode", "exact", "rounds", "5")).get(ROUNDS)).isEqualTo(5);
    }

    @Test
    void namesAnUnknownKeyAndTheKnownOnes() {
        assertRefused(() -> settings(Map.of("ronuds", 3)), "ronuds", "mode, rounds");
    }

    @Test
    void checksValuesBeforeTheyAreRead() {
        assertRefused(() -> settings(Map.of("rounds", 0)), "rounds");
    }

    @Test
    void readingAnUndeclaredParameterIsThePluginsMistake() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> settings(Map.of()).get(Parameter.flag("refine", true, "")))
                .withMessageContaining("refine");
    }
}

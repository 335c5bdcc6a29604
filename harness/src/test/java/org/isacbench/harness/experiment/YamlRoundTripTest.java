package org.isacbench.harness.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.isacbench.api.Parameter;

class YamlRoundTripTest {
    @Provide
    Arbitrary<String> texts() {
        return Arbitraries.strings()
                .withChars("an1 0.,;:-#&*![]{}'\"\\/\n\t~µ−")
                .ofMaxLength(8);
    }

    @Property(tries = 200, seed = "1")
    void textThatIsWrittenIsReadBack(@ForAll("texts") String first, @ForAll("texts") String second) {
        YamlNode pair = YamlNode.list("", List.of(YamlNode.scalar("", first), YamlNode.scalar("", second)));
        Map<String, YamlNode> entries = Map.of("block", pair, "flow", YamlNode.mapping("", Map.of("pair", pair)));

        assertThat(YamlReader.read(YamlWriter.format(entries), "").entries()).isEqualTo(entries);
    }

    @Property(tries = 200, seed = "2")
    void numbersAreReadExactly(@ForAll long digits, @ForAll byte exponent) {
        String text = digits + "e" + exponent;

        assertThat(YamlReader.read("[" + text + ", " + text.replace('-', '−') + "]", "")
                        .parse(Parameter.reals("x", List.of(), "")))
                .containsExactly(new BigDecimal(text).doubleValue(), new BigDecimal(text).doubleValue());
    }
}

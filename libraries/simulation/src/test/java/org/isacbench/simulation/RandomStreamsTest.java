package org.isacbench.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class RandomStreamsTest {
    @Test
    void everyKeyHasItsOwnStream() {
        Set<Long> firsts = new HashSet<>();
        for (int i = 0; i < 400; i++) {
            for (String purpose : List.of("", "ab", "ba")) {
                firsts.add(RandomStreams.of(i / 20, i % 20, purpose).nextLong());
            }
        }
        assertThat(firsts).hasSize(1200);
    }

    /** Stored runs depend on this value, which follows from the definitions of SplitMix64 and xoshiro256++. */
    @Test
    void streamsNeverChange() {
        assertThat(RandomStreams.of(1, 2, "noise").nextLong()).isEqualTo(0xe025ce8b912079e5L);
    }

    @Test
    void noScalarDrawIsLeftToTheJdk() {
        assertThat(PortableRandom.class.getMethods())
                .filteredOn(method -> method.getName().startsWith("next"))
                .isNotEmpty()
                .allMatch(method -> method.getDeclaringClass().equals(PortableRandom.class));
    }
}

package org.isacbench.harness.execution;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ChildJvmTest {
    private static final List<String> PARENT =
            List.of("-Xmx8g", "-XX:NewRatio=31", "-agentlib:jdwp=transport=dt_socket", "-Dkey=value");

    @Test
    void aChildHasItsParentsOptionsButNoAgent() {
        assertThat(ChildJvm.options(PARENT, 0)).containsExactly("-Xmx8g", "-XX:NewRatio=31", "-Dkey=value");
    }

    @Test
    void aMemoryLimitReplacesTheSizeAndProportionsOfTheHeap() {
        assertThat(ChildJvm.options(PARENT, 256)).containsExactly("-Dkey=value", "-Xmx256m");
    }
}

package org.isacbench.harness.execution;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.isacbench.harness.execution.CompilerWatch.Meters;
import org.junit.jupiter.api.Test;

class CompilerWatchTest {
    private static List<Boolean> verdicts(Meters... readings) {
        Iterator<Meters> next = List.of(readings).iterator();
        CompilerWatch watch = new CompilerWatch(next::next);
        return Stream.of(readings).map(unused -> watch.isSteady()).toList();
    }

    @Test
    void isSteadyOnceTheCompilerHasRestedForAWhile() {
        assertThat(verdicts(
                        new Meters(0, 0, 0),
                        new Meters(1, 2, 0),
                        new Meters(3, 6, 3),
                        new Meters(6, 9, 3.2),
                        new Meters(9, 14, 5)))
                .containsExactly(false, false, false, true, true);
    }

    @Test
    void waitingForAnotherJvmDoesNotWarmThisOne() {
        assertThat(verdicts(new Meters(0, 0, 0), new Meters(30, 1, 0.5), new Meters(90, 3, 1.5)))
                .containsOnly(false);
    }
}

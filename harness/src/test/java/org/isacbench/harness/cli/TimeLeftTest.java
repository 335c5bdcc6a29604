package org.isacbench.harness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class TimeLeftTest {
    @Test
    void aSlowStartDoesNotInflateTheFirstForecast() {
        int total = 2400;
        double[] ends = new double[total + 1];
        for (int step = 1; step <= total; step++) {
            ends[step] = ends[step - 1] + (step % 4 == 0 ? 0.3 : 0.03) * (1 + 20 * Math.exp(-step / 10.0));
        }
        TimeLeft left = new TimeLeft(total);
        int told = 0;
        for (int step = 1; step < total - 100; step++) {
            OptionalDouble seconds = left.after(step, ends[step]);
            if (seconds.isPresent()) {
                told++;
                assertThat(seconds.getAsDouble() / (ends[total] - ends[step])).isBetween(0.8, 1.5);
            }
        }
        assertThat(told).isGreaterThan(total * 3 / 4);
    }

    @Test
    void fewLongStepsGetAForecastToo() {
        TimeLeft left = new TimeLeft(10);
        assertThat(left.after(1, 200)).isEmpty();
        assertThat(left.after(2, 400)).hasValue(1600);
    }
}

package org.isacbench.harness.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SampleTest {
    @Test
    void matchesAWorkedExample() {
        Sample sample = new Sample();
        sample.put(7, 6, 1);
        sample.put(0, 1, 1);
        sample.put(2, 2, 1);

        // The standard error is √(7/3), and Student's quantile for 2 degrees of freedom is 4.302653.
        double factor = Math.exp(4.302653 * Math.sqrt(7.0 / 3) / 3);
        Figure figure = sample.figure();
        assertThat(figure.value()).isEqualTo(3);
        assertThat(figure.median()).isEqualTo(2);
        assertThat(figure.low()).isCloseTo(3 / factor, within(1e-5));
        assertThat(figure.high()).isCloseTo(3 * factor, within(1e-4));
    }

    @Test
    void poolsByWeight() {
        Sample sample = new Sample();
        sample.put(0, 1, 3);
        assertThat(sample.figure().low()).isNaN();

        sample.put(1, 5, 1);
        assertThat(sample.figure().value()).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 100})
    void coversTheMeanOfSkewedErrors(int trials) {
        Random random = new Random(1);
        double spread = 0.3 * Math.log(10); // log-normal, with a deviation of 3 dB
        double mean = Math.exp(spread * spread / 2);
        int covered = 0;
        for (int run = 0; run < 2000; run++) {
            Sample sample = new Sample();
            IntStream.range(0, trials).forEach(i -> sample.put(i, Math.exp(spread * random.nextGaussian()), 1));
            Figure figure = sample.figure();
            covered += figure.low() <= mean && mean <= figure.high() ? 1 : 0;
        }
        assertThat(covered / 2000.0).isBetween(trials < 30 ? 0.90 : 0.93, 0.97);
    }

    @Test
    void aTrialThatStoppedKeepsItsLastValue() {
        MeanCurve curve = new MeanCurve();
        curve.add(List.of(4.0, 2.0));
        curve.add(List.of(8.0, 4.0, 1.0));
        curve.add(List.of(3.0));

        assertThat(curve.means().toArray()).containsExactly(5, 3, 2);
    }
}

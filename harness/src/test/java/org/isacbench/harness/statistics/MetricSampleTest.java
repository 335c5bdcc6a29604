package org.isacbench.harness.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class MetricSampleTest {
    @Test
    void theMediansIntervalHasTheRanksOfTheSignTest() {
        MetricSample sample = new MetricSample();
        for (int rank = 1; rank <= 100; rank++) {
            sample.put(rank, rank, 1);
            if (rank == 5) {
                assertThat(sample.quantile(0.5).low()).isNaN();
            } else if (rank == 10) {
                assertThat(sample.quantile(0.5)).isEqualTo(new ReportedMean(5.5, 2, 9, 5.5, 10));
            }
        }
        assertThat(sample.quantile(0.5)).isEqualTo(new ReportedMean(50.5, 40, 61, 50.5, 100));
    }

    @Test
    void matchesAWorkedExample() {
        MetricSample sample = new MetricSample();
        sample.put(7, 6, 1);
        sample.put(0, 1, 1);
        sample.put(2, 2, 1);

        // The standard error is √(7/3), and Student's quantile for 2 degrees of freedom is 4.302653.
        double factor = Math.exp(4.302653 * Math.sqrt(7.0 / 3) / 3);
        ReportedMean figure = sample.figure();
        assertThat(figure.value()).isEqualTo(3);
        assertThat(figure.median()).isEqualTo(2);
        assertThat(figure.low()).isCloseTo(3 / factor, within(1e-5));
        // The deviations -2, -1 and 3 have the moments 14/3 and 6, which raise the upper end.
        double error = Math.sqrt(7.0 / 3) / 3;
        double shift = 3 * 6 / Math.pow(14.0 / 3, 1.5) * 8.6832 / (6 * Math.sqrt(3)) - 1.9208 * error;
        assertThat(figure.high()).isCloseTo(3 * factor * Math.exp(shift * error), within(1e-4));
    }

    @Test
    void poolsByWeight() {
        MetricSample sample = new MetricSample();
        sample.put(0, 1, 3);
        assertThat(sample.figure().low()).isNaN();

        sample.put(1, 5, 1);
        assertThat(sample.figure().value()).isEqualTo(2);
    }

    @Test
    void quantilesInterpolateBetweenSortedValues() {
        MetricSample sample = new MetricSample();
        sample.put(0, 30, 1);
        sample.put(5, 10, 1);
        sample.put(2, 20, 1);

        assertThat(sample.quantiles(0, 0.25, 0.5, 1)).containsExactly(10, 15, 20, 30);
    }

    @Test
    void aCurveHasTheIntervalsOfItsSteps() {
        MetricSample sample = new MetricSample();
        MeanCurve curve = new MeanCurve();
        Random random = new Random(1);
        for (int trial = 0; trial < 40; trial++) {
            double value = Math.exp(random.nextGaussian());
            sample.put(trial, value, 1);
            curve.add(List.of(0.0, value));
        }

        assertThat(curve.figures().get(0).high()).isZero();
        assertThat(curve.figures().get(1).low()).isCloseTo(sample.figure().low(), within(1e-12));
        assertThat(curve.figures().get(1).high()).isCloseTo(sample.figure().high(), within(1e-12));
    }

    @Test
    void aTrialThatStoppedKeepsItsLastValue() {
        MeanCurve curve = new MeanCurve();
        curve.add(List.of(4.0, 2.0));
        curve.add(List.of(8.0, 4.0, 1.0));
        curve.add(List.of(3.0));

        assertThat(curve.figures()).extracting(ReportedMean::value).containsExactly(5.0, 3.0, 2.0);
    }
}

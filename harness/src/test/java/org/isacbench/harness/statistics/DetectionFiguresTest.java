package org.isacbench.harness.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.isacbench.harness.metrics.Detections;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.metrics.TrialResult;
import org.isacbench.harness.store.ResultLines;
import org.junit.jupiter.api.Test;

class DetectionFiguresTest {
    private final Tally tally = new Tally(Metric.including(List.of()));

    private void add(int trial, Detections detections) throws IOException {
        TrialResult result = new TrialResult(Map.of(), trial, "a", TrialResult.Status.OK, "", Map.of(), Map.of());
        tally.add(ResultLines.parse(ResultLines.format(result.withDetections(detections))));
    }

    @Test
    void theCurveHasTheMostHitsForEachCountOfFalseTargets() throws IOException {
        add(0, new Detections(3, List.of(9.0, 5.0), List.of(6.0), Map.of(), null));
        add(1, new Detections(2, List.of(7.0, 1.0), List.of(2.0), Map.of(), null));

        assertThat(tally.detectionCurve().points())
                .containsExactly(
                        new DetectionCurve.Point(7, 0, 0.4),
                        new DetectionCurve.Point(5, 0.5, 0.6),
                        new DetectionCurve.Point(1, 1, 0.8));
    }

    @Test
    void aPercentileIsOverTheTargetsOfAllTrials() throws IOException {
        List<Double> errors =
                IntStream.rangeClosed(1, 100).asDoubleStream().boxed().toList();
        add(1, new Detections(0, List.of(), List.of(), Map.of("speed_error_p90_mps", errors.subList(97, 100)), null));
        add(0, new Detections(0, List.of(), List.of(), Map.of("speed_error_p90_mps", errors.subList(0, 97)), null));
        ReportedMean figure = tally.figure(Metric.SPEED_P90).orElseThrow();

        assertThat(figure.value()).isCloseTo(90.1, within(1e-9));
        assertThat(List.of(figure.low(), figure.high())).containsExactly(84.0, 96.0);
        assertThat(figure.trials()).isEqualTo(2);
    }
}

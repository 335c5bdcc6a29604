package org.isacbench.harness.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.isacbench.api.MetricDefinition;
import org.isacbench.api.MetricProvider;
import org.isacbench.api.Scorer;
import org.isacbench.api.ScoringRequest;
import org.isacbench.api.Settings;
import org.isacbench.testkit.Check;
import org.isacbench.testkit.Conformance;
import org.isacbench.testkit.Verdict;
import org.junit.jupiter.api.Test;

class MetricConformanceTest {
    private record One(String id, String description, ToDoubleFunction<ScoringRequest> value)
            implements MetricProvider {
        @Override
        public List<MetricDefinition> metrics(Settings settings) {
            return List.of(MetricDefinition.of("one", "One", MetricDefinition.Kind.NON_NEGATIVE));
        }

        @Override
        public Scorer create(Settings settings) {
            return request -> Map.of("one", value.applyAsDouble(request));
        }
    }

    private static List<String> unpassed(MetricProvider provider) {
        return Conformance.of(provider).checks().stream()
                .filter(check -> check.run().status() != Verdict.Status.PASSED)
                .map(Check::name)
                .toList();
    }

    private static List<String> unpassed(ToDoubleFunction<ScoringRequest> value) {
        return unpassed(new One("one", "A fake", value));
    }

    @Test
    void theBuiltInMetricsPass() {
        assertThat(BuiltInMetrics.ALL)
                .allSatisfy(provider -> assertThat(unpassed(provider)).isEmpty());
    }

    @Test
    void eachFaultFailsItsCheck() {
        assertThat(unpassed(request -> 1 / request.estimate().channel().energy()))
                .containsExactly("extremes", "partial-answers");
        assertThat(unpassed(request -> request.frame().priors().maxTimeOffsetS()))
                .containsExactly("any-frame");
        assertThat(unpassed(request -> Math.random())).contains("same-seed");
        assertThat(unpassed(request -> -1)).contains("finite");
    }

    @Test
    void aDefinitionSurvivesBeingStored() {
        assertThat(Metric.including(List.of())).allSatisfy(metric -> {
            StoredMetric stored = StoredMetric.of(metric.definition());
            assertThat(StoredMetric.of(stored.definition())).isEqualTo(stored);
        });
    }
}

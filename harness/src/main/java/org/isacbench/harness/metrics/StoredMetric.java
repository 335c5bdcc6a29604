package org.isacbench.harness.metrics;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.Map;
import java.util.OptionalDouble;
import org.isacbench.api.MetricDefinition;
import org.jspecify.annotations.Nullable;

/** A metric's definition as run.json has it, so that a report needs no plugin. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record StoredMetric(
        String name,
        String title,
        MetricDefinition.Kind kind,
        MetricDefinition.Better better,
        MetricDefinition.Scale scale,
        String field,
        @JsonSetter(nulls = Nulls.SET) @Nullable String weightField,
        @JsonSetter(nulls = Nulls.SET) @Nullable String ceilingField,
        @JsonSetter(nulls = Nulls.SET) @Nullable Double ceiling,
        @JsonSetter(nulls = Nulls.SET) @Nullable Double failureCharge) {
    public static StoredMetric of(MetricDefinition metric) {
        double ceiling = metric.ceilingIn(Map.of());
        OptionalDouble charge = metric.failureCharge();
        return new StoredMetric(
                metric.name(),
                metric.title(),
                metric.kind(),
                metric.better(),
                metric.scale(),
                metric.field(),
                metric.weightField().orElse(null),
                metric.ceilingField().orElse(null),
                Double.isFinite(ceiling) ? ceiling : null,
                charge.isPresent() ? charge.getAsDouble() : null);
    }

    public MetricDefinition definition() {
        MetricDefinition metric =
                MetricDefinition.of(name, title, kind).preferring(better).reportedAs(scale, field);
        metric = weightField == null ? metric : metric.weightedBy(weightField);
        metric = ceilingField == null ? metric : metric.atMost(ceilingField);
        metric = ceiling == null ? metric : metric.atMost(ceiling);
        return failureCharge == null ? metric : metric.chargingFailures(failureCharge);
    }
}

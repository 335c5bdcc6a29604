package org.isacbench.harness.execution;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.MetricDefinition;
import org.isacbench.api.MetricProvider;
import org.isacbench.api.Scorer;
import org.isacbench.api.ScoringRequest;
import org.isacbench.harness.plugins.ConfiguredPlugin;
import org.isacbench.harness.text.Failures;
import org.jspecify.annotations.Nullable;

/** Calls the scorer of one entry of an experiment's {@code metrics}, on one thread, and checks what it gives. */
final class PluginMetricScorer implements AutoCloseable {
    private final ConfiguredPlugin<MetricProvider> setup;
    private final List<MetricDefinition> metrics;
    private final Diagnostics diagnostics;
    private final String name;
    private @Nullable Scorer scorer;

    PluginMetricScorer(ConfiguredPlugin<MetricProvider> setup, Diagnostics diagnostics) {
        this.setup = setup;
        this.diagnostics = diagnostics;
        metrics = setup.provider().metrics(setup.settings());
        name = "the metric " + metrics.get(0).name();
    }

    /** Creates the scorer, so that one which cannot be made stops a run before its first result. */
    void start() {
        try {
            scorer = setup.provider().create(setup.settings());
        } catch (InvalidInputException e) {
            throw e.at(name);
        } catch (RuntimeException | LinkageError e) {
            throw new InvalidInputException(name + " cannot be made: " + Failures.describe(e), e);
        }
    }

    /** Adds its values to a trial's, or returns why the trial has failed. Passing over it would bias the mean. */
    Optional<String> addTo(Map<String, Double> values, ScoringRequest request) {
        try {
            if (scorer == null) {
                scorer = setup.provider().create(setup.settings());
            }
            Map<String, Double> given = new LinkedHashMap<>(scorer.score(request));
            Optional<String> fault = MetricDefinition.faultOf(given, metrics);
            if (fault.isEmpty()) {
                metrics.forEach(metric -> metric.fields().forEach(values::remove));
                values.putAll(given);
            }
            return fault.map(text -> name + " failed: " + text);
        } catch (Exception | Error e) {
            diagnostics.trace(e);
            close();
            if (e instanceof OutOfMemoryError exhausted) {
                throw exhausted;
            }
            return Optional.of(name + " failed: " + Failures.describe(e));
        }
    }

    @Override
    public void close() {
        Scorer open = scorer;
        scorer = null;
        try {
            if (open != null) {
                open.close();
            }
        } catch (RuntimeException e) {
            diagnostics.trace(e);
        }
    }
}

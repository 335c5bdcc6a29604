package org.isacbench.harness.metrics;

import java.util.List;
import java.util.stream.Stream;
import org.isacbench.api.MetricDefinition;
import org.isacbench.api.MetricProvider;
import org.isacbench.api.Scorer;
import org.isacbench.api.Settings;

/** The providers that score every run. They live here, not in a jar, because reports are laid out around them. */
public final class BuiltInMetrics implements MetricProvider {
    public static final List<BuiltInMetrics> ALL = List.of(
            new BuiltInMetrics(
                    "nmse-metrics",
                    "Errors of the channel and the data",
                    Scores::ofChannelAndData,
                    Metric.CHANNEL_NMSE,
                    Metric.DATA_NMSE),
            new BuiltInMetrics(
                    "scatterer-metrics",
                    "Errors of the scatterers, once paired with the true ones",
                    Scores::ofScatterers,
                    Metric.LOCALIZATION,
                    Metric.MISSED,
                    Metric.FALSE,
                    Metric.GHOSTS,
                    Metric.GOSPA,
                    Metric.COVERAGE),
            new BuiltInMetrics(
                    "user-metrics",
                    "Errors of the users' positions and clocks",
                    Scores::ofUsers,
                    Metric.USER_POSITION,
                    Metric.TIME_OFFSET),
            new BuiltInMetrics(
                    "link-metrics",
                    "What became of the symbols, bits and blocks",
                    Scores::ofLink,
                    Metric.SER,
                    Metric.BER,
                    Metric.BLER,
                    Metric.GOODPUT,
                    Metric.RATE));

    private final String id;
    private final String description;
    private final Scorer scorer;
    private final List<MetricDefinition> metrics;

    private BuiltInMetrics(String id, String description, Scorer scorer, Metric... metrics) {
        this.id = id;
        this.description = description + ", in every run";
        this.scorer = scorer;
        this.metrics = Stream.of(metrics).map(Metric::definition).toList();
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public List<MetricDefinition> metrics(Settings settings) {
        return metrics;
    }

    @Override
    public Scorer create(Settings settings) {
        return scorer;
    }
}

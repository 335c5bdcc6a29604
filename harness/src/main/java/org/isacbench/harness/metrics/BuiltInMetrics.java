package org.isacbench.harness.metrics;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.isacbench.api.MetricDefinition;
import org.isacbench.api.MetricProvider;
import org.isacbench.api.Parameter;
import org.isacbench.api.Scorer;
import org.isacbench.api.Settings;

/** The providers that score every run. They live here, not in a jar, because reports are laid out around them. */
public final class BuiltInMetrics implements MetricProvider {
    public static final BuiltInMetrics TARGETS = new BuiltInMetrics(
            "target-metrics",
            "Detection and errors of the paths, once paired with the true ones",
            List.of(TargetScores.GATE_CELLS, TargetScores.GATE_M, TargetScores.CUT_OFF_M),
            settings -> request ->
                    TargetScores.of(request, settings).map(TargetScores::values).orElse(Map.of()),
            Metric.MISSED_TARGETS,
            Metric.FALSE_TARGETS,
            Metric.FALSE_TYPE_1,
            Metric.FALSE_TYPE_2,
            Metric.RANGE,
            Metric.SPEED,
            Metric.ANGLE,
            Metric.HORIZONTAL_P90,
            Metric.VERTICAL_P90,
            Metric.SPEED_P90,
            Metric.TARGET_GOSPA,
            Metric.GOSPA_LOCATED,
            Metric.GOSPA_MISSED,
            Metric.GOSPA_FALSE);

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
                    List.of(TargetScores.CUT_OFF_M),
                    settings -> request -> Scores.ofScatterers(request, settings.get(TargetScores.CUT_OFF_M)),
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
                    Metric.RATE),
            TARGETS);

    private final String id;
    private final String description;
    private final List<Parameter<?>> parameters;
    private final Function<Settings, Scorer> scorers;
    private final List<MetricDefinition> metrics;

    private BuiltInMetrics(String id, String description, Scorer scorer, Metric... metrics) {
        this(id, description, List.of(), settings -> scorer, metrics);
    }

    private BuiltInMetrics(
            String id,
            String description,
            List<Parameter<?>> parameters,
            Function<Settings, Scorer> scorers,
            Metric... metrics) {
        this.id = id;
        this.description = description + ", in every run";
        this.parameters = parameters;
        this.scorers = scorers;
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
    public List<Parameter<?>> parameters() {
        return parameters;
    }

    boolean defines(MetricDefinition metric) {
        return metrics.contains(metric);
    }

    /** Returns its settings in a run, given those of the providers that the experiment lists, by their ids. */
    public Settings settingsAmong(Map<String, Settings> listed) {
        return listed.getOrDefault(id, Settings.defaults(this));
    }

    @Override
    public List<MetricDefinition> metrics(Settings settings) {
        return metrics;
    }

    @Override
    public Scorer create(Settings settings) {
        return scorers.apply(settings);
    }
}

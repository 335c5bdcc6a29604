package org.isacbench.harness.experiment;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.isacbench.api.MetricDefinition;
import org.isacbench.api.Parameter;
import org.isacbench.harness.metrics.Metric;
import org.jspecify.annotations.Nullable;

/**
 * How the trials of an experiment are conducted.
 *
 * @param timeLimitS for one call of an estimator
 * @param memoryLimitMb the heap of each estimator's own JVM; 0 for no limit
 * @param warmUp the most calls that an estimator makes before one is measured
 * @param stop absent if every point gets all its trials
 */
public record TrialControls(
        double timeLimitS,
        int memoryLimitMb,
        int warmUp,
        @Nullable Stop stop) {
    private static final Parameter<Double> TIME_LIMIT =
            Parameter.real("time_limit_s", 900, 0.001, 1e7, "The longest that one estimate may take");
    /** Its default is never used: without the key there is no limit. */
    static final Parameter<Integer> MEMORY_LIMIT =
            Parameter.integer("memory_limit_mb", 32, 32, 100_000_000, "The heap of each estimator's JVM");

    private static final Parameter<Integer> WARM_UP =
            Parameter.integer("warm_up", 5, 0, 1000, "The most calls before one is measured");
    private static final Parameter<Double> WIDTH =
            Parameter.real("width", 1, 1e-30, 1e30, "The length of an interval, in the metric's unit");
    private static final String METRIC = "metric";
    private static final Parameter<Integer> BLOCK_ERRORS =
            Parameter.integer("block_errors", 100, 1, 1_000_000_000, "The block errors that every estimator must have");
    private static final String STOP = "stop";

    static final List<Parameter<?>> PARAMETERS = List.of(TIME_LIMIT, MEMORY_LIMIT, WARM_UP);
    static final List<Parameter<?>> ERROR_STOP_PARAMETERS = List.of(BLOCK_ERRORS);
    static final List<String> KEYS = List.of(TIME_LIMIT.name(), MEMORY_LIMIT.name(), WARM_UP.name(), STOP);

    public static final TrialControls DEFAULTS = parse(Map.of(), List.of());

    /**
     * A point gets no more trials once no estimator's interval of a metric is longer than a width, or else once every
     * estimator has so many block errors.
     *
     * @param blockErrors 0 if the width decides
     */
    public record Stop(String metric, double width, int blockErrors) {
        /** Returns the rule as an experiment file has it. */
        public Map<String, Object> asMap() {
            return blockErrors > 0
                    ? Map.of(BLOCK_ERRORS.name(), blockErrors)
                    : new TreeMap<>(Map.of(METRIC, metric, WIDTH.name(), width));
        }
    }

    static List<Parameter<?>> stopParameters(List<MetricDefinition> further) {
        return List.of(metric(further), WIDTH);
    }

    private static Parameter<String> metric(List<MetricDefinition> further) {
        return Parameter.choice(
                METRIC,
                Metric.including(further).stream()
                        .filter(metric -> metric.isRepeatable() && metric != Metric.BAD_FRAMES)
                        .map(Metric::id)
                        .distinct()
                        .toList(),
                "The metric whose intervals count");
    }

    static TrialControls parse(Map<String, YamlNode> entries, List<MetricDefinition> further) {
        YamlNode memory = entries.get(MEMORY_LIMIT.name());
        YamlNode stop = entries.get(STOP);
        return new TrialControls(
                YamlNode.valueOf(entries, TIME_LIMIT),
                memory == null ? 0 : memory.parse(MEMORY_LIMIT),
                YamlNode.valueOf(entries, WARM_UP),
                stop == null ? null : parseStop(stop, metric(further)));
    }

    private static Stop parseStop(YamlNode node, Parameter<String> metric) {
        Map<String, YamlNode> entries = node.asMapping(STOP);
        SettingsParser.requireKnown("stop key", entries, SettingsParser.names(List.of(metric, WIDTH, BLOCK_ERRORS)));
        if (entries.containsKey(BLOCK_ERRORS.name())) {
            if (entries.size() > 1) {
                throw node.error("stop takes either block_errors or a metric's width; remove one of them");
            }
            return new Stop(Metric.BLER.id(), 0, YamlNode.valueOf(entries, BLOCK_ERRORS));
        }
        if (!entries.containsKey(WIDTH.name())) {
            throw node.error("stop needs a width, as in {metric: channel_nmse_db, width: 0.5}, or block_errors");
        }
        return new Stop(YamlNode.valueOf(entries, metric), YamlNode.valueOf(entries, WIDTH), 0);
    }
}

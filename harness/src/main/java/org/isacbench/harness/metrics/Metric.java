package org.isacbench.harness.metrics;

import static org.isacbench.api.MetricDefinition.Kind.ERROR_RATE;
import static org.isacbench.api.MetricDefinition.Kind.NON_NEGATIVE;
import static org.isacbench.api.MetricDefinition.Kind.SHARE;
import static org.isacbench.api.MetricDefinition.Kind.SHORTFALL;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isacbench.api.MetricDefinition;
import org.isacbench.api.MetricDefinition.Better;
import org.isacbench.api.MetricDefinition.Scale;
import org.isacbench.harness.text.ChosenNames;
import org.isacbench.scoring.localisation.Localization;

/** A metric of a run: one of the constants, which every run has, or a further one. Two are equal if they are the same. */
public final class Metric {
    /** The field that counts the scatterers behind a trial's localisation error. */
    static final String MATCHED = "matched_scatterers";

    /** The field that counts the targets behind a trial's errors of range, speed and angle. */
    static final String PAIRED = "paired_targets";

    /** The fields that hold the goodput and the rate of a receiver that makes no error. */
    static final String PEAK_GOODPUT = "peak_goodput_bps";

    static final String PEAK_RATE = "peak_rate_bits";

    /** The field that is there if Java was still compiling during a trial, which may have raised its costs. */
    public static final String COLD = "cold";

    /** In the order of summary.csv. */
    private static final List<Metric> BUILT_IN = new ArrayList<>();

    public static final Metric CHANNEL_NMSE =
            builtIn(nmse("channel_nmse", "Channel NMSE (dB)").alongWith(Scores.SCORED_AS_CONSTANT));
    public static final Metric DATA_NMSE = builtIn(nmse("data_nmse", "Data NMSE (dB)"));
    public static final Metric LOCALIZATION = builtIn(amount("localization_rmse_m", "Localisation RMSE (m)")
            .reportedAs(Scale.ROOT, "localization_mse_m2")
            .weightedBy(MATCHED)
            .chargingFailures(Math.pow(Localization.USUAL_CUT_OFF_M, 2)));
    public static final Metric MISSED = builtIn(amount("missed_scatterers", "Missed scatterers"));
    public static final Metric FALSE = builtIn(amount("false_scatterers", "False scatterers"));
    /** One frame cannot tell a ghost from a reflector, so fewer are not better. */
    public static final Metric GHOSTS =
            builtIn(amount("ghost_scatterers", "Ghost scatterers").preferring(Better.NEITHER));

    public static final Metric GOSPA = builtIn(amount("gospa_m", "GOSPA (m)"));
    /** It is best at 95%. */
    public static final Metric COVERAGE = builtIn(amount("scatterer_coverage", "Scatterers inside their 95% region")
            .weightedBy(MATCHED)
            .atMost(1)
            .preferring(Better.NEITHER));

    public static final Metric USER_POSITION = builtIn(
            amount("user_position_rmse_m", "User position RMSE (m)").reportedAs(Scale.ROOT, "user_position_mse_m2"));
    public static final Metric TIME_OFFSET =
            builtIn(amount("time_offset_rmse_s", "Clock offset RMSE (s)").reportedAs(Scale.ROOT, "time_offset_mse_s2"));
    public static final Metric SER = builtIn(MetricDefinition.of("ser", "Symbol error rate", ERROR_RATE));
    public static final Metric BER = builtIn(MetricDefinition.of("ber", "Bit error rate", ERROR_RATE));
    public static final Metric BLER =
            builtIn(MetricDefinition.of("bler", "Block error rate", SHARE).alongWith(Scores.BLOCK_ERRORS));
    public static final Metric GOODPUT = builtIn(MetricDefinition.of("goodput_bps", "Goodput (bit/s)", SHARE)
            .atMost(PEAK_GOODPUT)
            .preferring(Better.HIGHER));
    public static final Metric RATE =
            builtIn(MetricDefinition.of("rate_bits", "Achievable rate (bits per symbol)", SHORTFALL)
                    .atMost(PEAK_RATE)
                    .preferring(Better.HIGHER)
                    .chargingFailures(0));

    public static final Metric MISSED_TARGETS =
            builtIn(MetricDefinition.of("missed_targets", "Share of targets missed", ERROR_RATE));
    public static final Metric FALSE_TARGETS = builtIn(amount("false_targets", "False targets in a frame"));
    public static final Metric FALSE_TYPE_1 =
            builtIn(MetricDefinition.of("false_alarm_type_1", "Share of empty frames with a detection", SHARE));
    public static final Metric FALSE_TYPE_2 =
            builtIn(MetricDefinition.of("false_alarm_type_2", "Share of detections that are false", ERROR_RATE));
    public static final Metric RANGE = builtIn(targetRmse("range_rmse_m", "Range RMSE (m)", "range_mse_m2"));
    public static final Metric SPEED = builtIn(targetRmse("speed_rmse_mps", "Speed RMSE (m/s)", "speed_mse_mps2"));
    public static final Metric ANGLE = builtIn(targetRmse("angle_rmse_deg", "Angle RMSE (deg)", "angle_mse_deg2"));
    public static final Metric HORIZONTAL_P90 = builtIn(percentile("horizontal_error_p90_m", "Horizontal", "m"));
    public static final Metric VERTICAL_P90 = builtIn(percentile("vertical_error_p90_m", "Vertical", "m"));
    public static final Metric SPEED_P90 = builtIn(percentile("speed_error_p90_mps", "Speed", "m/s"));
    public static final Metric TARGET_GOSPA = builtIn(amount("target_gospa_m", "GOSPA of the targets (m)"));
    public static final Metric GOSPA_LOCATED = builtIn(gospaPart("located"));
    public static final Metric GOSPA_MISSED = builtIn(gospaPart("missed"));
    public static final Metric GOSPA_FALSE = builtIn(gospaPart("false"));

    /** Which frames can tell depends on the estimator, so the shares are not paired. */
    public static final Metric BAD_FRAMES = builtIn(MetricDefinition.of("bad_frames", "Share of bad frames", SHARE)
            .reportedAs(Scale.PLAIN, "bad_frame")
            .alongWith("unexplained_share")
            .alongWith("unchecked")
            .preferring(Better.NEITHER));

    public static final Metric RUNTIME =
            builtIn(amount("runtime_s", "Run time (s)").alongWith(COLD));
    public static final Metric CPU_TIME = builtIn(amount("cpu_time_s", "CPU time (s)"));
    public static final Metric ALLOCATED = builtIn(amount("allocated_bytes", "Allocated memory (bytes)"));
    public static final Metric ITERATIONS = builtIn(amount("iterations", "Iterations"));

    private final MetricDefinition definition;

    private Metric(MetricDefinition definition) {
        this.definition = definition;
    }

    private static Metric builtIn(MetricDefinition definition) {
        Metric metric = new Metric(definition);
        BUILT_IN.add(metric);
        return metric;
    }

    private static MetricDefinition amount(String id, String title) {
        return MetricDefinition.of(id, title, NON_NEGATIVE);
    }

    private static MetricDefinition nmse(String field, String title) {
        return amount(field + "_db", title).reportedAs(Scale.DECIBELS, field).chargingFailures(1);
    }

    private static MetricDefinition targetRmse(String id, String title, String field) {
        return amount(id, title).reportedAs(Scale.ROOT, field).weightedBy(PAIRED);
    }

    /** It has no value for one trial, and so no pairs. */
    private static MetricDefinition percentile(String id, String error, String unit) {
        return amount(id, error + " error of 90% of the targets (" + unit + ")").preferring(Better.NEITHER);
    }

    /** The parts are weighed against each other, so only the whole is ranked. */
    private static MetricDefinition gospaPart(String part) {
        return amount("target_gospa_" + part + "_m", "GOSPA's part for " + part + " targets (m)")
                .reportedAs(Scale.ROOT, "target_gospa_" + part + "_m2")
                .preferring(Better.NEITHER);
    }

    /** Returns the built-in metrics, and then those of an experiment's list that are others. */
    public static List<Metric> including(List<MetricDefinition> listed) {
        List<MetricDefinition> further = listed.stream()
                .filter(definition -> BUILT_IN.stream().noneMatch(known -> known.is(definition)))
                .toList();
        Set<String> names = further.stream().flatMap(Metric::names).collect(Collectors.toSet());
        Stream<Metric> builtIn = BUILT_IN.stream()
                .filter(metric -> !metric.givesWay() || names(metric.definition).noneMatch(names::contains));
        return Stream.concat(builtIn, further.stream().map(Metric::new)).toList();
    }

    /** Tells whether this is younger than metric plugins. One of those may have taken its name, and then keeps it. */
    public boolean givesWay() {
        return this == GHOSTS || BuiltInMetrics.TARGETS.defines(definition);
    }

    private boolean is(MetricDefinition other) {
        return givesWay()
                ? StoredMetric.of(definition).equals(StoredMetric.of(other))
                : id().equals(other.name()) && field().equals(other.field());
    }

    private static Stream<String> names(MetricDefinition definition) {
        return Stream.concat(Stream.of(definition.name()), definition.fields().stream());
    }

    public static Metric withId(String id, List<Metric> among) {
        return among.stream()
                .filter(metric -> metric.id().equals(id))
                .findFirst()
                .orElseThrow(() -> ChosenNames.unknown(
                        "metric", id, among.stream().map(Metric::id).toList()));
    }

    public MetricDefinition definition() {
        return definition;
    }

    public boolean isBuiltIn() {
        return BUILT_IN.contains(this);
    }

    /** Says whether the same trial always gives the same value, as the costs of a call do not. */
    public boolean isRepeatable() {
        return this != RUNTIME && this != CPU_TIME && this != ALLOCATED;
    }

    public boolean isRanked() {
        return definition.better() != Better.NEITHER;
    }

    /** Says whether the figure is the 90th percentile over all trials' targets, and no mean over the trials. */
    public boolean isPercentile() {
        return this == HORIZONTAL_P90 || this == VERTICAL_P90 || this == SPEED_P90;
    }

    public boolean isTime() {
        return this == RUNTIME || this == CPU_TIME;
    }

    public boolean isHigherBetter() {
        return definition.better() == Better.HIGHER;
    }

    public boolean isErrorRate() {
        return definition.kind() == ERROR_RATE
                || (definition.kind() == SHARE
                        && definition.better() == Better.LOWER
                        && definition.ceilingIn(Map.of()) == 1);
    }

    /** Returns a figure or a difference with the sign by which lower is better. */
    public double asLoss(double value) {
        return isHigherBetter() ? -value : value;
    }

    /** Returns the name in summary.csv. */
    public String id() {
        return definition.name();
    }

    /** Returns the name of the linear value in trials.jsonl. */
    public String field() {
        return definition.field();
    }

    public String title() {
        return definition.title();
    }

    /** Returns a trial's weight in the mean: localisation and coverage are pooled over scatterers. */
    public double weight(Map<String, Double> trialValues) {
        return definition
                .weightField()
                .map(field -> trialValues.getOrDefault(field, 1.0))
                .orElse(1.0);
    }

    /** Returns the most that a trial's value could have been; infinite if nothing limits it. */
    public double ceiling(Map<String, Double> trialValues) {
        return definition.ceilingIn(trialValues);
    }

    /** Returns the linear value of a useless answer, if there is a natural one. */
    public OptionalDouble failureCharge() {
        return definition.failureCharge();
    }

    /** Converts a linear value to the unit that is reported. */
    public double reported(double linear) {
        return switch (definition.scale()) {
            case PLAIN -> linear;
            case ROOT -> Math.sqrt(linear);
            case DECIBELS -> 10 * Math.log10(linear);
        };
    }

    /** Undoes {@link #reported}. A root keeps its sign, so that a negative one is not taken for a valid one. */
    double linear(double reported) {
        return switch (definition.scale()) {
            case PLAIN -> reported;
            case ROOT -> reported * Math.abs(reported);
            case DECIBELS -> Math.pow(10, reported / 10);
        };
    }

    @Override
    public String toString() {
        return id();
    }
}

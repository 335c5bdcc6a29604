package org.isacbench.harness.metrics;

import java.util.Map;
import java.util.stream.Stream;
import org.isacbench.harness.text.ChosenNames;

/** A figure in the summary, and the value of each trial that it is the mean of. */
public enum Metric {
    CHANNEL_NMSE("channel_nmse_db", "channel_nmse", "Channel NMSE (dB)", Scale.DECIBELS),
    DATA_NMSE("data_nmse_db", "data_nmse", "Data NMSE (dB)", Scale.DECIBELS),
    LOCALIZATION("localization_rmse_m", "localization_mse_m2", "Localisation RMSE (m)", Scale.ROOT),
    MISSED("missed_scatterers", "Missed scatterers"),
    FALSE("false_scatterers", "False scatterers"),
    GOSPA("gospa_m", "GOSPA (m)"),
    COVERAGE("scatterer_coverage", "Scatterers inside their 95% region"),
    USER_POSITION("user_position_rmse_m", "user_position_mse_m2", "User position RMSE (m)", Scale.ROOT),
    TIME_OFFSET("time_offset_rmse_s", "time_offset_mse_s2", "Clock offset RMSE (s)", Scale.ROOT),
    SER("ser", "Symbol error rate"),
    BER("ber", "Bit error rate"),
    BLER("bler", "Block error rate"),
    GOODPUT("goodput_bps", "Goodput (bit/s)"),
    RATE("rate_bits", "Achievable rate (bits per symbol)"),
    BAD_FRAMES("bad_frames", "bad_frame", "Share of bad frames", Scale.PLAIN),
    RUNTIME("runtime_s", "Run time (s)"),
    CPU_TIME("cpu_time_s", "CPU time (s)"),
    ALLOCATED("allocated_bytes", "Allocated memory (bytes)"),
    ITERATIONS("iterations", "Iterations");

    /** The field that counts the scatterers behind a trial's localisation error. */
    static final String MATCHED = "matched_scatterers";

    /** The fields that hold the goodput and the rate of a receiver that makes no error. */
    static final String PEAK_GOODPUT = "peak_goodput_bps";

    static final String PEAK_RATE = "peak_rate_bits";

    private enum Scale {
        PLAIN,
        ROOT,
        DECIBELS
    }

    private final String id;
    private final String field;
    private final String title;
    private final Scale scale;

    Metric(String id, String title) {
        this(id, id, title, Scale.PLAIN);
    }

    Metric(String id, String field, String title, Scale scale) {
        this.id = id;
        this.field = field;
        this.title = title;
        this.scale = scale;
    }

    public static Metric withId(String id) {
        return Stream.of(values())
                .filter(metric -> metric.id.equals(id))
                .findFirst()
                .orElseThrow(() -> ChosenNames.unknown(
                        "metric", id, Stream.of(values()).map(Metric::id).toList()));
    }

    /** Says whether the same trial always gives the same value, as the costs of a call do not. */
    public boolean isRepeatable() {
        return this != RUNTIME && this != CPU_TIME && this != ALLOCATED;
    }

    public boolean isHigherBetter() {
        return this == GOODPUT || this == RATE;
    }

    public boolean isErrorRate() {
        return this == SER || this == BER || this == BLER;
    }

    /** Returns a figure or a difference with the sign by which lower is better. */
    public double asLoss(double value) {
        return isHigherBetter() ? -value : value;
    }

    /** Returns the name in summary.csv. */
    public String id() {
        return id;
    }

    /** Returns the name of the linear value in trials.jsonl. */
    public String field() {
        return field;
    }

    public String title() {
        return title;
    }

    /** Returns a trial's weight in the mean: localisation and coverage are pooled over scatterers, the rest over trials. */
    public double weight(Map<String, Double> trialValues) {
        return this == LOCALIZATION || this == COVERAGE ? trialValues.getOrDefault(MATCHED, 1.0) : 1;
    }

    /** Returns the most that a trial's value could have been; infinite if nothing limits it. */
    public double ceiling(Map<String, Double> trialValues) {
        return switch (this) {
            case SER, BER, BLER, COVERAGE, BAD_FRAMES -> 1;
            case GOODPUT -> trialValues.getOrDefault(PEAK_GOODPUT, Double.NaN);
            case RATE -> trialValues.getOrDefault(PEAK_RATE, Double.NaN);
            default -> Double.POSITIVE_INFINITY;
        };
    }

    /** Converts a linear value to the unit that is reported. */
    public double reported(double linear) {
        return switch (scale) {
            case PLAIN -> linear;
            case ROOT -> Math.sqrt(linear);
            case DECIBELS -> 10 * Math.log10(linear);
        };
    }
}

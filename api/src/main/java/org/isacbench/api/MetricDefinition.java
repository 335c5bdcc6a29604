package org.isacbench.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A figure in a run's summary: the mean of one value for each trial, and how to judge it. Each method that returns a
 * definition returns a changed copy, and throws {@link InvalidInputException} if that would make no sense.
 *
 * @since 1.1.0
 */
public final class MetricDefinition {
    /** What the trials' values are like. This decides the interval of their mean. */
    public enum Kind {
        /** Of either sign. It gets Student's interval, which needs more trials the more skewed the values are. */
        REAL,
        /** Never negative, and skewed to the right as errors are. */
        NON_NEGATIVE,
        /** From 0 to the ceiling and often at either end, as an outage is. Its interval assumes nothing else. */
        SHARE,
        /** The share of very many decisions in a frame that were wrong. */
        ERROR_RATE,
        /** Below the ceiling by an amount that is skewed as errors are, as a similarity near 1 is. */
        SHORTFALL
    }

    /** What is done to the mean before it is reported. */
    public enum Scale {
        PLAIN,
        ROOT,
        DECIBELS
    }

    /** Which figures win a comparison. */
    public enum Better {
        LOWER,
        HIGHER,
        /** It gets no pairs and no ranking. */
        NEITHER
    }

    /** Lets a value that is at its ceiling in exact arithmetic pass. */
    private static final double ROUNDING = 1e-9;

    private final String name;
    private final String title;
    private final Kind kind;
    // Only a fresh copy is ever assigned to.
    private String field;
    private Scale scale = Scale.PLAIN;
    private Better better = Better.LOWER;
    private double ceiling;
    private @Nullable String ceilingField;
    private @Nullable String weightField;
    private OptionalDouble failureCharge = OptionalDouble.empty();
    private List<String> otherFields = List.of();

    private MetricDefinition(String name, String title, Kind kind) {
        this.name = checked(name);
        this.title = title;
        this.kind = kind;
        field = name;
        ceiling = isUnbounded() ? Double.POSITIVE_INFINITY : 1;
        require(!title.isBlank() && title.lines().count() == 1, "needs a title of one line");
    }

    /**
     * Defines a plain mean for which lower is better. The kinds that need a ceiling start with 1.
     *
     * @param name in summary.csv and in the names of figures; lower_snake_case, with the unit at its end
     * @param title on an axis, with the unit in brackets
     */
    public static MetricDefinition of(String name, String title, Kind kind) {
        return new MetricDefinition(name, title, kind);
    }

    /** Reports the root or the decibels of the mean. The trials' linear values then go by another name. */
    public MetricDefinition reportedAs(Scale newScale, String linearField) {
        require(newScale == Scale.PLAIN || kind == Kind.NON_NEGATIVE, "must be NON_NEGATIVE for a root or decibels");
        return with(copy -> {
            copy.scale = newScale;
            copy.field = checked(linearField);
        });
    }

    public MetricDefinition preferring(Better direction) {
        return with(copy -> copy.better = direction);
    }

    /** Sets the most that a trial's value can be. */
    public MetricDefinition atMost(double most) {
        require(Double.isFinite(most) && (most > 0 || isSigned()), "needs a finite ceiling above its least value");
        return with(copy -> copy.ceiling = most);
    }

    /** Has each trial state its ceiling, in a further field. */
    public MetricDefinition atMost(String mostField) {
        return with(copy -> copy.ceilingField = checked(mostField));
    }

    /** Weights each trial by a further field, such as the number of things that its value is the mean of. */
    public MetricDefinition weightedBy(String countField) {
        require(isUnbounded(), "must be REAL or NON_NEGATIVE to be weighted");
        return with(copy -> copy.weightField = checked(countField));
    }

    /**
     * Gives the linear value of a useless answer. In comparisons a failed trial counts as the worst of this, the
     * estimator's own worst trial and its rivals' values on that frame. By default it is the worse end of the values'
     * range, if there is such an end.
     */
    public MetricDefinition chargingFailures(double useless) {
        require(
                Double.isFinite(useless) && !(useless > ceilingIn(Map.of())) && (useless >= 0 || isSigned()),
                "cannot charge failures with " + useless);
        return with(copy -> copy.failureCharge = OptionalDouble.of(useless));
    }

    /** Allows a further field, which is stored with each trial and not summarised. */
    public MetricDefinition alongWith(String otherField) {
        return with(copy -> copy.otherFields = Stream.concat(otherFields.stream(), Stream.of(checked(otherField)))
                .toList());
    }

    /** Returns what is wrong with a scorer's answer, given all of its metrics, if anything is. */
    public static Optional<String> faultOf(Map<String, Double> values, List<MetricDefinition> metrics) {
        List<String> declared = metrics.stream()
                .flatMap(metric -> metric.fields().stream())
                .distinct()
                .toList();
        for (Map.Entry<String, Double> entry : values.entrySet()) {
            if (entry.getKey() == null || !declared.contains(entry.getKey())) {
                return Optional.of("'" + entry.getKey() + "' is not among its fields " + declared);
            }
            if (entry.getValue() == null || !Double.isFinite(entry.getValue())) {
                return Optional.of(entry.getKey() + " is " + entry.getValue() + "; leave out what has no value");
            }
        }
        return metrics.stream()
                .flatMap(metric -> metric.faultOf(values).stream())
                .findFirst();
    }

    private Optional<String> faultOf(Map<String, Double> values) {
        Double value = values.get(field);
        if (value == null) {
            return Optional.empty();
        }
        double most = ceilingIn(values);
        if (ceilingField != null && !(most > 0 || (isSigned() && Double.isFinite(most)))) {
            return Optional.of(field + " needs its ceiling in " + ceilingField + ", which is " + most);
        }
        if (weightField != null && values.getOrDefault(weightField, 0.0) <= 0) {
            return Optional.of(field + " needs a positive weight in " + weightField);
        }
        if (value < 0 && !isSigned()) {
            return Optional.of(field + " is " + value + ", but a " + kind + " metric cannot be negative");
        }
        return value > most + ROUNDING * Math.abs(most)
                ? Optional.of(field + " is " + value + ", above its ceiling of " + most)
                : Optional.empty();
    }

    public String name() {
        return name;
    }

    public String title() {
        return title;
    }

    public Kind kind() {
        return kind;
    }

    /** Returns the name under which a scorer gives the value; the metric's own unless {@link #reportedAs} sets one. */
    public String field() {
        return field;
    }

    /** Returns {@link #field} and all further ones. */
    public List<String> fields() {
        List<String> all = new ArrayList<>(List.of(field));
        weightField().ifPresent(all::add);
        ceilingField().ifPresent(all::add);
        all.addAll(otherFields);
        return List.copyOf(all);
    }

    public Scale scale() {
        return scale;
    }

    public Better better() {
        return better;
    }

    /** Returns the ceiling of a trial with these values: infinite if there is none, and NaN if they lack its field. */
    public double ceilingIn(Map<String, Double> values) {
        return ceilingField == null ? ceiling : values.getOrDefault(ceilingField, Double.NaN);
    }

    public Optional<String> ceilingField() {
        return Optional.ofNullable(ceilingField);
    }

    public Optional<String> weightField() {
        return Optional.ofNullable(weightField);
    }

    /** Returns the value of a useless answer; see {@link #chargingFailures}. */
    public OptionalDouble failureCharge() {
        if (failureCharge.isPresent()) {
            return failureCharge;
        }
        if (better == Better.HIGHER) {
            return isSigned() ? OptionalDouble.empty() : OptionalDouble.of(0);
        }
        return ceilingField == null && Double.isFinite(ceiling) ? OptionalDouble.of(ceiling) : OptionalDouble.empty();
    }

    private boolean isSigned() {
        return kind == Kind.REAL || kind == Kind.SHORTFALL;
    }

    private boolean isUnbounded() {
        return kind == Kind.REAL || kind == Kind.NON_NEGATIVE;
    }

    private MetricDefinition with(Consumer<MetricDefinition> change) {
        MetricDefinition copy = new MetricDefinition(name, title, kind);
        copy.field = field;
        copy.scale = scale;
        copy.better = better;
        copy.ceiling = ceiling;
        copy.ceilingField = ceilingField;
        copy.weightField = weightField;
        copy.failureCharge = failureCharge;
        copy.otherFields = otherFields;
        change.accept(copy);
        copy.require(
                kind != Kind.ERROR_RATE || (copy.ceiling == 1 && copy.ceilingField == null),
                "is an ERROR_RATE, whose ceiling is 1");
        return copy;
    }

    private void require(boolean condition, String fault) {
        if (!condition) {
            throw new InvalidInputException("the metric " + name + " " + fault);
        }
    }

    private static String checked(String name) {
        if (!name.matches("[a-z][a-z0-9_]{0,62}")) {
            throw new InvalidInputException(
                    "'" + name + "' cannot name a metric or its field; use up to 63 characters in lower_snake_case");
        }
        return name;
    }
}

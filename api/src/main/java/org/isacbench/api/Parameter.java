package org.isacbench.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A typed setting that a provider declares, usually as a constant, and reads with {@link Settings#get}.
 *
 * @param <T> the type of its values
 */
public final class Parameter<T> {
    /** The kinds of value. */
    public enum Type {
        INTEGER,
        REAL,
        FLAG,
        CHOICE,
        TEXT,
        /** Text that names a file or folder; the harness resolves it against the experiment file's folder. */
        PATH,
        REAL_LIST,
        TEXT_LIST,
        TEXT_MAP,
        /**
         * A mapping whose values are texts, or lists of texts or of such lists.
         *
         * @since 1.1.0
         */
        VALUE_MAP
    }

    /** A closed interval. */
    public record Range(double low, double high) {}

    /** The default that applies when an earlier parameter has a certain value. */
    public record Preset(String parameter, Object when, Object value) {}

    private final String name;
    private final Type type;
    private final String help;
    private final T defaultValue;
    private final @Nullable Range range;
    private final List<String> choices;
    private final Function<Object, T> parser;
    private final @Nullable Range tuningRange;
    private final List<Preset> presets;

    private Parameter(
            String name,
            Type type,
            String help,
            T defaultValue,
            @Nullable Range range,
            List<String> choices,
            Function<Object, T> parser) {
        if (!name.matches("[a-z][a-z0-9_]*")) {
            throw new IllegalArgumentException("parameter name '" + name + "' must be in lower_snake_case");
        }
        this.name = name;
        this.type = type;
        this.help = help;
        this.range = range;
        this.choices = choices;
        this.parser = parser;
        this.tuningRange = null;
        this.presets = List.of();
        this.defaultValue = parse(Objects.requireNonNull(defaultValue));
    }

    private Parameter(Parameter<T> base, @Nullable Range tuningRange, List<Preset> presets) {
        name = base.name;
        type = base.type;
        help = base.help;
        defaultValue = base.defaultValue;
        range = base.range;
        choices = base.choices;
        parser = base.parser;
        this.tuningRange = tuningRange;
        this.presets = presets;
    }

    public static Parameter<Integer> integer(String name, int defaultValue, int low, int high, String help) {
        Range range = new Range(low, high);
        return new Parameter<>(
                name, Type.INTEGER, help, defaultValue, range, List.of(), raw -> Values.integer(raw, range));
    }

    public static Parameter<Double> real(String name, double defaultValue, double low, double high, String help) {
        Range range = new Range(low, high);
        return new Parameter<>(name, Type.REAL, help, defaultValue, range, List.of(), raw -> Values.real(raw, range));
    }

    public static Parameter<Boolean> flag(String name, boolean defaultValue, String help) {
        return new Parameter<>(name, Type.FLAG, help, defaultValue, null, List.of(), Values::flag);
    }

    /** Declares one of several words; the first is the default. */
    public static Parameter<String> choice(String name, List<String> choices, String help) {
        List<String> words = List.copyOf(choices);
        return new Parameter<>(name, Type.CHOICE, help, words.get(0), null, words, raw -> Values.choice(raw, words));
    }

    public static Parameter<String> text(String name, String defaultValue, String help) {
        return new Parameter<>(name, Type.TEXT, help, defaultValue, null, List.of(), Values::text);
    }

    /** Declares a file or folder. It is empty text unless the user gives one. */
    public static Parameter<String> path(String name, String help) {
        return path(name, "", help);
    }

    /** Declares a file or folder whose default is resolved like a user's value: "." is the experiment's folder. */
    public static Parameter<String> path(String name, String defaultValue, String help) {
        return new Parameter<>(name, Type.PATH, help, defaultValue, null, List.of(), Values::text);
    }

    public static Parameter<List<Double>> reals(String name, List<Double> defaultValue, String help) {
        return new Parameter<>(name, Type.REAL_LIST, help, defaultValue, null, List.of(), Values::reals);
    }

    public static Parameter<List<String>> texts(String name, List<String> defaultValue, String help) {
        return new Parameter<>(name, Type.TEXT_LIST, help, defaultValue, null, List.of(), Values::texts);
    }

    /** Declares a mapping from text to text, empty by default. */
    public static Parameter<Map<String, String>> textMap(String name, String help) {
        return new Parameter<>(name, Type.TEXT_MAP, help, Map.of(), null, List.of(), Values::textMap);
    }

    /**
     * Declares a mapping, empty by default, whose values are each a {@link String} or a {@link List} of such values.
     *
     * @since 1.1.0
     */
    public static Parameter<Map<String, Object>> valueMap(String name, String help) {
        return new Parameter<>(name, Type.VALUE_MAP, help, Map.of(), null, List.of(), Values::valueMap);
    }

    /** Returns this numeric parameter with the interval that tuning searches. Others are never tuned. */
    public Parameter<T> tunedOver(double low, double high) {
        if (range == null || !(range.low() <= low && low < high && high <= range.high())) {
            throw new IllegalArgumentException(name + " can be tuned only over a part of its numeric range");
        }
        return new Parameter<>(this, new Range(low, high), presets);
    }

    /** Returns this parameter with another default for when {@code other}, declared earlier, equals {@code when}. */
    public <V> Parameter<T> defaultWhen(Parameter<V> other, V when, T value) {
        List<Preset> more = new ArrayList<>(presets);
        more.add(new Preset(other.name, Objects.requireNonNull(when), Objects.requireNonNull(value)));
        return new Parameter<>(this, tuningRange, List.copyOf(more));
    }

    /**
     * Converts text, a number, a flag, a list or a map, as a user gave it, to a valid value.
     *
     * @throws InvalidInputException if it is of the wrong kind or out of range
     */
    public T parse(Object raw) {
        try {
            return parser.apply(raw);
        } catch (Values.Mismatch e) {
            throw new InvalidInputException(name + " must be " + e.getMessage() + ", not '" + raw + "'", e);
        }
    }

    public String name() {
        return name;
    }

    public Type type() {
        return type;
    }

    public String help() {
        return help;
    }

    public T defaultValue() {
        return defaultValue;
    }

    public Optional<Range> range() {
        return Optional.ofNullable(range);
    }

    /** Returns the words that a choice allows; empty for other types. */
    public List<String> choices() {
        return choices;
    }

    public Optional<Range> tuningRange() {
        return Optional.ofNullable(tuningRange);
    }

    public List<Preset> presets() {
        return presets;
    }
}

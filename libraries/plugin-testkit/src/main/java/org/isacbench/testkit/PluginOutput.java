package org.isacbench.testkit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What a plugin of any kind returned, as named lists of numbers, with whatever is wrong in it. */
final class PluginOutput {
    private final Map<String, Part> parts = new LinkedHashMap<>();
    private final List<String> misshapen = new ArrayList<>();
    private final List<String> badValues = new ArrayList<>();

    /** Numbers that grow with the given power of the received amplitude. */
    private record Part(double[] values, int scalePower) {}

    void add(String name, DoubleStream numbers) {
        add(name, numbers, 0);
    }

    void add(String name, DoubleStream numbers, int scalePower) {
        double[] values = numbers.toArray();
        parts.put(name, new Part(values, scalePower));
        expectValue(Arrays.stream(values).allMatch(Double::isFinite), name + " has a NaN or an infinity");
    }

    void addVariances(String name, double[] values, int scalePower) {
        add(name, Arrays.stream(values), scalePower);
        expectValue(Arrays.stream(values).noneMatch(value -> value < 0), name + " has a negative value");
    }

    void expectSize(String name, Object size, Object expected) {
        expectShape(size.equals(expected), name + " has size " + size + " but must have " + expected);
    }

    void expectShape(boolean condition, String fault) {
        if (!condition) {
            misshapen.add(fault);
        }
    }

    void expectValue(boolean condition, String fault) {
        if (!condition) {
            badValues.add(fault);
        }
    }

    boolean has(String name) {
        return parts.containsKey(name);
    }

    double[] values(String name) {
        return Objects.requireNonNull(parts.get(name)).values();
    }

    boolean isWellFormed() {
        return misshapen.isEmpty() && badValues.isEmpty();
    }

    /** Returns the energy of a part's error over that of its true values. */
    double relativeError(String name, double[] truth) {
        double[] values = values(name);
        return IntStream.range(0, truth.length)
                        .mapToDouble(i -> (values[i] - truth[i]) * (values[i] - truth[i]))
                        .sum()
                / Arrays.stream(truth).map(value -> value * value).sum();
    }

    void requireShapes() {
        EarlyVerdict.require(misshapen.isEmpty(), String.join("; ", misshapen));
    }

    void requireFinite() {
        EarlyVerdict.require(badValues.isEmpty(), String.join("; ", badValues));
    }

    void requireWellFormed() {
        requireShapes();
        requireFinite();
    }

    /**
     * Compares with the answer to a frame that was received {@code factor} times as strongly.
     *
     * @param tolerance relative to each part's largest magnitude
     * @param fault completes a sentence whose subject is the part that differs
     */
    void requireSame(PluginOutput other, double factor, double tolerance, String fault) {
        EarlyVerdict.require(parts.keySet().equals(other.parts.keySet()), "the set of outputs " + fault);
        parts.forEach((name, part) -> {
            double[] expected = part.values();
            double[] actual = Objects.requireNonNull(other.parts.get(name)).values();
            EarlyVerdict.require(expected.length == actual.length, "the size of " + name + " " + fault);
            double gain = Math.pow(factor, part.scalePower());
            double allowed = tolerance
                    * Arrays.stream(expected)
                            .filter(Double::isFinite)
                            .map(Math::abs)
                            .max()
                            .orElse(0);
            for (int i = 0; i < expected.length; i++) {
                double value = actual[i] / gain;
                if (Double.compare(value, expected[i]) != 0 && !(Math.abs(value - expected[i]) <= allowed)) {
                    throw EarlyVerdict.fault(name + " " + fault);
                }
            }
        });
    }
}

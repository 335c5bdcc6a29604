package org.isacbench.harness.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.harness.text.Formats;

/** Places the values of a swept key: numbers to scale, and words or a geometric series such as 2, 4, 8 evenly. */
record SweepAxis(Axis axis, List<Object> evenlySpaced) {
    static SweepAxis of(String key, List<Object> values) {
        if (values.stream().allMatch(Number.class::isInstance)) {
            double[] numbers = values.stream().mapToDouble(SweepAxis::number).toArray();
            if (!isGeometric(numbers)) {
                double leastStep = values.get(0) instanceof Integer ? 1 : 0;
                return new SweepAxis(Axis.covering(key, Arrays.stream(numbers), leastStep), List.of());
            }
        }
        return new SweepAxis(Axis.named(key, values.stream().map(Formats::exact).toList()), values);
    }

    double position(Object value) {
        return evenlySpaced.isEmpty() ? number(value) : evenlySpaced.indexOf(value);
    }

    private static double number(Object value) {
        return ((Number) value).doubleValue();
    }

    private static boolean isGeometric(double[] numbers) {
        return numbers.length > 2
                && numbers[0] > 0
                && numbers[1] > numbers[0]
                && IntStream.range(2, numbers.length)
                        .allMatch(i -> Math.abs(numbers[i] / numbers[i - 1] - numbers[1] / numbers[0]) < 1e-9);
    }
}

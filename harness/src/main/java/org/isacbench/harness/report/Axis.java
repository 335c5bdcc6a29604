package org.isacbench.harness.report;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.isacbench.harness.text.Formats;

/** The extent of an axis, and the text at its ticks. */
record Axis(String title, double low, double high, Map<Double, String> ticks) {
    private static final int MAX_TICKS = 8;

    /** Returns an axis with round ticks that covers the finite values. */
    static Axis covering(String title, DoubleStream values, double leastStep) {
        DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
        double span = range.getMax() - range.getMin();
        double size = span > 0 ? span : range.getMax() == 0 ? 1 : Math.abs(range.getMax());
        double step = Math.max(leastStep, roundUp(size / (MAX_TICKS - 1)));
        double first = Math.floor(range.getMin() / step);
        int steps = (int) Math.max(1, Math.ceil(range.getMax() / step) - first);
        Map<Double, String> ticks = new TreeMap<>();
        for (int i = 0; i <= steps; i++) {
            double tick = (first + i) * step;
            ticks.put(tick, Formats.rounded(tick, 6));
        }
        return new Axis(title, first * step, (first + steps) * step, ticks);
    }

    /** Returns an axis with the names at 0, 1, 2 and so on. */
    static Axis named(String title, List<String> names) {
        Map<Double, String> ticks = new TreeMap<>();
        for (int i = 0; i < names.size(); i += (names.size() - 1) / MAX_TICKS + 1) {
            ticks.put((double) i, names.get(i));
        }
        return new Axis(title, -0.25, names.size() - 0.75, ticks);
    }

    /** Returns how far along the axis a value lies, from 0 to 1. */
    double fraction(double value) {
        return Math.max(0, Math.min(1, (value - low) / (high - low)));
    }

    private static double roundUp(double step) {
        double decade = Math.pow(10, Math.floor(Math.log10(step)));
        return decade
                * DoubleStream.of(1, 2, 5)
                        .filter(nice -> nice * decade >= step)
                        .findFirst()
                        .orElse(10);
    }
}

package org.isacbench.figures;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The extent of an axis, and its ticks. A logarithmic one keeps the logarithms of its ends. */
public final class Axis {
    private static final int MAX_STEPS = 7;
    private static final int MAX_NAMES = 10;
    private static final double LOGARITHMIC_RATIO = 30;
    private static final double ZERO_LANE = 0.1;

    private final String title;
    private final double low;
    private final double high;
    private final boolean logarithmic;
    private final List<Tick> ticks;

    /** The share of the axis that is set aside for zero, at the low end of a logarithmic scale. */
    private final double zeroLane;

    private Axis(String title, double low, double high, boolean logarithmic, List<Tick> ticks) {
        this(title, low, high, logarithmic, ticks, 0);
    }

    private Axis(String title, double low, double high, boolean logarithmic, List<Tick> ticks, double zeroLane) {
        this.zeroLane = zeroLane;
        this.title = title;
        this.low = low;
        this.high = high;
        this.logarithmic = logarithmic;
        this.ticks = ticks;
    }

    /**
     * Returns an axis for measured values. It makes room for the ends of their intervals too, but not so much that one
     * vast interval flattens all curves.
     *
     * @param magnitudes whether the values may go on a logarithmic scale, if they differ enough
     */
    public static Axis measuring(String title, List<Double> values, List<Double> intervalEnds, boolean magnitudes) {
        DoubleSummaryStatistics positive = range(finite(values).filter(value -> value > 0));
        boolean logarithmic =
                magnitudes && positive.getMax() > LOGARITHMIC_RATIO * positive.getMin() && positive.getCount() > 0;
        DoubleSummaryStatistics core = range(scaled(values, logarithmic));
        if (core.getCount() == 0) {
            return linear(title, 0, 1, 0);
        }
        double room = logarithmic ? 1 : Math.max(core.getMax() - core.getMin(), Math.abs(core.getMax()));
        DoubleSummaryStatistics all = range(scaled(intervalEnds, logarithmic)
                .map(end -> Math.max(core.getMin() - room, Math.min(core.getMax() + room, end))));
        all.combine(core);
        return logarithmic ? decades(title, all.getMin(), all.getMax()) : linear(title, all.getMin(), all.getMax(), 0);
    }

    /**
     * Returns a logarithmic axis of at least a decade for rates, which seldom pass 1. If a rate is 0, it gets a lane of its own
     * beyond the scale's low end.
     */
    public static Axis rates(String title, List<Double> values, List<Double> intervalEnds) {
        DoubleSummaryStatistics core = range(scaled(values, true));
        DoubleSummaryStatistics all = range(scaled(intervalEnds, true)
                .map(end -> core.getCount() == 0 ? end : Math.max(core.getMin() - 0.5, end)));
        all.combine(core);
        double to = all.getCount() == 0 ? 0 : Math.min(Math.max(0, core.getMax()), all.getMax());
        Axis scale = decades(title, Math.min(to - 1, all.getMin()), to);
        if (finite(values).noneMatch(value -> value == 0)) {
            return scale;
        }
        List<Tick> ticks =
                Stream.concat(Stream.of(Tick.number(0)), scale.ticks.stream()).toList();
        return new Axis(title, scale.low, scale.high, true, ticks, ZERO_LANE);
    }

    /** Returns an axis from a little below one value to a little above another, with round ticks. */
    public static Axis linear(String title, double from, double to, double leastStep) {
        double span = to - from;
        // Values that differ only by rounding count as one.
        double margin = span > 1e-6 * Math.abs(to) ? span / 25 : to == 0 ? 1 : Math.abs(to) / 10;
        double low = from - margin;
        double high = to + margin;
        double step = Math.max(leastStep, roundUp((high - low) / MAX_STEPS));
        double first = Math.ceil(low / step);
        List<Tick> ticks = IntStream.rangeClosed(0, MAX_STEPS)
                .mapToDouble(i -> (first + i) * step)
                .filter(value -> value <= high)
                .mapToObj(Tick::number)
                .toList();
        return new Axis(title, low, high, false, ticks);
    }

    /** Returns an axis for the values of a setting, logarithmic if they grow as 2, 4, 8 do, or span decades. */
    public static Axis sweeping(String title, List<Double> settings, double leastStep) {
        double[] sorted = finite(settings).sorted().toArray();
        double least = sorted[0];
        double greatest = sorted[sorted.length - 1];
        if (sorted.length < 3 || least <= 0 || !growsByFactors(sorted)) {
            return linear(title, least, greatest, leastStep);
        }
        double margin = Math.log10(greatest / least) / 25;
        List<Tick> ticks = thinned(Arrays.stream(sorted).mapToObj(Tick::number).toList());
        return new Axis(title, Math.log10(least) - margin, Math.log10(greatest) + margin, true, ticks);
    }

    /** Returns an axis with names at 0, 1, 2 and so on. If there are many, some are left out. */
    public static Axis named(String title, List<String> names) {
        return new Axis(title, -0.5, names.size() - 0.5, false, thinned(numbered(names)));
    }

    /** Returns a vertical axis with all the names, at 0, 1, 2 and so on from the top. */
    public static Axis rows(List<String> names) {
        return new Axis("", names.size() - 0.5, -0.5, false, numbered(names));
    }

    String title() {
        return title;
    }

    List<Tick> ticks() {
        return ticks;
    }

    /** Returns whether a value has a place: minus infinity has none, nor has zero on a logarithmic scale without a lane. */
    public boolean shows(double value) {
        return setsApart(value) || Double.isFinite(logarithmic ? Math.log10(value) : value);
    }

    /** Returns whether a value is drawn in the lane for zero. */
    public boolean setsApart(double value) {
        return value == 0 && zeroLane > 0;
    }

    /** Returns how far along the axis the lane for zero ends; 0 if there is none. */
    double zeroLane() {
        return zeroLane;
    }

    /** Returns how far along the axis a value lies, from 0 to 1. */
    public double fraction(double value) {
        double along = Math.max(0, Math.min(1, ((logarithmic ? Math.log10(value) : value) - low) / (high - low)));
        return setsApart(value) ? zeroLane / 2 : zeroLane + (1 - zeroLane) * along;
    }

    private static boolean growsByFactors(double[] sorted) {
        return IntStream.range(1, sorted.length).allMatch(i -> sorted[i] >= 1.9 * sorted[i - 1]);
    }

    private static Axis decades(String title, double from, double to) {
        double margin = (to - from) / 25;
        int step = (int) Math.ceil((to - from) / MAX_STEPS);
        List<Double> values = IntStream.rangeClosed((int) Math.floor(from), (int) Math.ceil(to))
                .filter(power -> power % step == 0)
                .boxed()
                .flatMap(power ->
                        (to - from < 2.5 ? Stream.of(1, 3) : Stream.of(1)).map(digit -> digit * Math.pow(10, power)))
                .filter(value -> Math.log10(value) >= from - margin && Math.log10(value) <= to + margin)
                .toList();
        boolean plain = values.stream()
                .map(Tick::number)
                .allMatch(tick -> tick.exponent().isEmpty());
        List<Tick> ticks = values.stream()
                .map(value -> plain ? Tick.number(value) : Tick.scientific(value))
                .toList();
        return new Axis(title, from - margin, to + margin, true, ticks);
    }

    private static List<Tick> numbered(List<String> names) {
        return IntStream.range(0, names.size())
                .mapToObj(i -> new Tick(i, names.get(i), ""))
                .toList();
    }

    private static List<Tick> thinned(List<Tick> ticks) {
        int stride = (ticks.size() - 1) / MAX_NAMES + 1;
        return IntStream.range(0, ticks.size())
                .filter(i -> i % stride == 0)
                .mapToObj(ticks::get)
                .toList();
    }

    private static DoubleStream finite(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).filter(Double::isFinite);
    }

    private static DoubleStream scaled(List<Double> values, boolean logarithmic) {
        return logarithmic ? finite(values).filter(value -> value > 0).map(Math::log10) : finite(values);
    }

    private static DoubleSummaryStatistics range(DoubleStream values) {
        return values.summaryStatistics();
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

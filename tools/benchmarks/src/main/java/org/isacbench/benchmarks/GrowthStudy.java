package org.isacbench.benchmarks;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.isacbench.simulation.Scenario;

/** How time and memory grow from the standard scene, one axis at a time. */
final class GrowthStudy {
    private static final String BISVBI = "em-turbo-bisvbi";
    private static final int FRAMES = 4;
    private static final long WARM_UP_NANOS = 4_000_000_000L;

    /** A small case is repeated for this long, so that the compiler has caught up with it. */
    private static final long LEAST_NANOS = 600_000_000;

    private static final int HEAP_SAMPLES = 15;

    private record GrowthAxis(String label, Map<String, Object> scenario) {}

    private static final List<GrowthAxis> AXES = List.of(
            new GrowthAxis("640 antennas", Map.of("array_shape", List.of(32, 20))),
            new GrowthAxis(
                    "10 × subcarriers, same band",
                    Map.of(
                            "subcarriers", 10_240,
                            "data_subcarriers", 2560,
                            "pilots_per_user", 80,
                            "subcarrier_spacing_hz", 3e3)),
            new GrowthAxis(
                    "10 × subcarriers, 10 × band",
                    Map.of("subcarriers", 10_240, "data_subcarriers", 2560, "pilots_per_user", 80)),
            new GrowthAxis("20 data symbols", Map.of("data_symbols", 20)),
            new GrowthAxis("16 users", Map.of("users", 16)));

    private record Cost(double nanos, double allocatedBytes, double liveBytes) {}

    private GrowthStudy() {}

    static void run(boolean smoke) {
        MarkdownTable.head("Stage and size", "CPU ms", "Growth", "MB allocated", "Growth", "Peak live MB", "Growth");
        for (String stage : smoke
                ? List.of(TrialStage.SYNTHESIS)
                : List.of(BISVBI, "marginal-ml", TrialStage.SYNTHESIS, TrialStage.SCORING)) {
            IntFunction<Supplier<Object>> standard = TrialStage.of(stage, List.of(), Scenario.standard());
            if (stage.equals(BISVBI) || stage.equals("marginal-ml")) {
                time(standard, WARM_UP_NANOS);
            }
            Cost base = measure(standard);
            print("**" + stage + "**", base, base);
            for (GrowthAxis axis : smoke ? AXES.subList(0, 1) : AXES) {
                print(axis.label, measure(TrialStage.of(stage, List.of(), Scenario.of(axis.scenario))), base);
            }
            if (stage.equals(BISVBI)) {
                grid("10 ranges a direction", "100 ranges", List.of("coarse.ranges=10"), List.of("coarse.ranges=100"));
                grid("uniform grid of 256 points", "2,560 points", uniformGrid(8, 4), uniformGrid(16, 10));
            }
        }
    }

    private static List<String> uniformGrid(int side, int ranges) {
        return List.of(
                "coarse=uniform-grid", "coarse.columns=" + side, "coarse.rows=" + side, "coarse.ranges=" + ranges);
    }

    private static void grid(String smallLabel, String largeLabel, List<String> small, List<String> large) {
        Cost base = measure(TrialStage.of(BISVBI, small, Scenario.standard()));
        print("**" + BISVBI + "**, " + smallLabel, base, base);
        print(largeLabel, measure(TrialStage.of(BISVBI, large, Scenario.standard())), base);
    }

    /** The live heap counts the frame and its truth, but not what Java and the plugins held before. */
    private static Cost measure(IntFunction<Supplier<Object>> stage) {
        Cost timed = time(stage, LEAST_NANOS);
        long before = Meters.liveBytes();
        long peak = Meters.peakLiveBytes(stage.apply(0), (long) (timed.nanos / HEAP_SAMPLES));
        return new Cost(timed.nanos, timed.allocatedBytes, (double) (peak - before));
    }

    /** Returns the means over the frames, in the quickest of the passes that begin within a time. */
    private static Cost time(IntFunction<Supplier<Object>> stage, long forNanos) {
        long end = Meters.cpuNanos() + forNanos;
        Cost best = pass(stage);
        while (Meters.cpuNanos() < end) {
            Cost next = pass(stage);
            best = next.nanos < best.nanos ? next : best;
        }
        return best;
    }

    private static Cost pass(IntFunction<Supplier<Object>> stage) {
        double nanos = 0;
        double bytes = 0;
        for (int trial = 0; trial < FRAMES; trial++) {
            Supplier<Object> step = stage.apply(trial);
            long startBytes = Meters.allocatedBytes();
            long startNanos = Meters.cpuNanos();
            Object unused = step.get();
            nanos += (double) (Meters.cpuNanos() - startNanos);
            bytes += (double) (Meters.allocatedBytes() - startBytes);
        }
        return new Cost(nanos / FRAMES, bytes / FRAMES, 0);
    }

    private static void print(String label, Cost cost, Cost base) {
        MarkdownTable.row(
                label,
                MarkdownTable.number(cost.nanos / 1e6),
                growth(cost.nanos, base.nanos, cost.equals(base)),
                MarkdownTable.number(cost.allocatedBytes / 1e6),
                growth(cost.allocatedBytes, base.allocatedBytes, cost.equals(base)),
                MarkdownTable.number(cost.liveBytes / 1e6),
                growth(cost.liveBytes, base.liveBytes, cost.equals(base)));
    }

    private static String growth(double value, double base, boolean isBase) {
        return isBase ? "" : MarkdownTable.number(value / base) + " ×";
    }
}

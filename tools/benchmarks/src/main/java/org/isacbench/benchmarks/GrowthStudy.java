package org.isacbench.benchmarks;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.isacbench.simulation.Scenario;

/** How time and memory grow from the standard scene, one axis at a time. {@link ScalingStudy} has the users. */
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
            new GrowthAxis("20 data symbols", Map.of("data_symbols", 20)));

    private record Usage(double nanos, double allocatedBytes, double liveBytes) {}

    private GrowthStudy() {}

    static void run(boolean smoke) {
        MarkdownTable.head("Stage and size", "CPU ms", "Growth", "MB allocated", "Growth", "Peak live MB", "Growth");
        for (String stage : smoke
                ? List.of(TrialStage.SYNTHESIS)
                : List.of(BISVBI, "marginal-ml", TrialStage.SYNTHESIS, TrialStage.SCORING)) {
            IntFunction<Supplier<Object>> standard = TrialStage.of(stage, List.of(), Scenario.standard());
            if (stage.equals(BISVBI) || stage.equals("marginal-ml")) {
                Cost unused = Cost.least(standard, FRAMES, WARM_UP_NANOS);
            }
            Usage base = measure(standard);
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
        Usage base = measure(TrialStage.of(BISVBI, small, Scenario.standard()));
        print("**" + BISVBI + "**, " + smallLabel, base, base);
        print(largeLabel, measure(TrialStage.of(BISVBI, large, Scenario.standard())), base);
    }

    /** The live heap counts the frame and its truth, but not what Java and the plugins held before. */
    private static Usage measure(IntFunction<Supplier<Object>> stage) {
        Cost cost = Cost.least(stage, FRAMES, LEAST_NANOS);
        long before = Meters.liveBytes();
        long peak = Meters.peakLiveBytes(stage.apply(0), (long) (cost.nanos() / HEAP_SAMPLES));
        return new Usage(cost.nanos(), cost.allocatedBytes(), (double) (peak - before));
    }

    private static void print(String label, Usage cost, Usage base) {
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

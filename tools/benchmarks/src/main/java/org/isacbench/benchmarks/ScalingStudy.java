package org.isacbench.benchmarks;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.isacbench.api.Settings;
import org.isacbench.api.WaveformProvider;
import org.isacbench.simulation.PluginKind;
import org.isacbench.simulation.Scenario;

/** What a frame costs the main estimators, and how much more along the axis on which each grows fastest. */
final class ScalingStudy {
    private static final long WARM_UP_NANOS = 5_000_000_000L;
    private static final int ROUNDS = 2;

    private ScalingStudy() {}

    static void users(boolean smoke) {
        head("4 users", "16 users");
        for (String id : List.of("em-turbo-bisvbi", "marginal-ml")) {
            compare(
                    id,
                    TrialStage.of(id, List.of(), Scenario.standard()),
                    TrialStage.of(id, List.of(), Scenario.of(Map.of("users", smoke ? 5 : 16))),
                    8,
                    smoke);
        }
    }

    static void prbs(boolean smoke) {
        head("24 PRBs", "240 PRBs");
        compare("turbo-sbl", slot(smoke ? 2 : 24), slot(smoke ? 4 : 240), 3, smoke);
    }

    private static IntFunction<Supplier<Object>> slot(int prbs) {
        WaveformProvider pusch =
                Checkout.plugins().find(PluginKind.WAVEFORM, "nr-pusch").provider();
        Scenario scenario = Scenario.of(
                Map.of("users", 4, "array_shape", List.of(4, 4), "subcarrier_spacing_hz", 30e3, "snr_db", 5.0),
                pusch.create(Settings.of(pusch.parameters(), Map.of("prbs", prbs, "mcs", 14))));
        return TrialStage.of(
                "turbo-sbl",
                List.of(),
                scenario,
                TrialStage.channel("3gpp-uma", Map.of("condition", "los", "speed_mps", 30.0)));
    }

    private static void head(String small, String large) {
        MarkdownTable.head(
                "Estimator", small + ", ms", "MB allocated", large + ", ms", "MB allocated", "Growth in time");
    }

    /** The sizes take turns, so that both meet the same load, and each has its quicker pass counted. */
    private static void compare(
            String id,
            IntFunction<Supplier<Object>> smallStage,
            IntFunction<Supplier<Object>> largeStage,
            int frames,
            boolean smoke) {
        if (!smoke) {
            Cost unused = Cost.least(smallStage, frames, WARM_UP_NANOS);
        }
        Cost large = Cost.of(largeStage, smoke ? 1 : frames);
        Cost small = Cost.of(smallStage, smoke ? 1 : frames);
        for (int round = 1; round < ROUNDS && !smoke; round++) {
            large = large.quicker(Cost.of(largeStage, frames));
            small = small.quicker(Cost.of(smallStage, frames));
        }
        MarkdownTable.row(
                "`" + id + "`",
                MarkdownTable.number(small.nanos() / 1e6),
                MarkdownTable.number(small.allocatedBytes() / 1e6),
                MarkdownTable.number(large.nanos() / 1e6),
                MarkdownTable.number(large.allocatedBytes() / 1e6),
                MarkdownTable.number(large.nanos() / small.nanos()) + " ×");
    }
}

package org.isacbench.studies;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.isacbench.api.InvalidInputException;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.statistics.Difference;
import org.isacbench.harness.store.RunManifest;

/** Shows the cost of the two inverses on uniform grids. */
final class GridTable {
    private GridTable() {}

    static void write(Markdown page, FinishedRun run) {
        Setting setting = run.settings().get(0);
        Map<Integer, Map<String, Entry>> bySize = new TreeMap<>();
        for (RunManifest.PlannedEstimator planned : run.manifest().experiment().estimators()) {
            // Each user has a gain at every point, and a direct path.
            int unknowns = ((int) setting.number("users")) * (points(planned) + 1);
            bySize.computeIfAbsent(unknowns, unused -> new LinkedHashMap<>())
                    .put(planned.estimator().id(), setting.require(planned.label()));
        }
        List<List<String>> rows = new ArrayList<>();
        bySize.forEach((unknowns, byId) -> rows.add(row(
                unknowns, Optional.ofNullable(byId.get(Study.PROPOSED)), Optional.ofNullable(byId.get(Study.EXACT)))));
        page.table(
                List.of("Unknowns", "Subspace (s)", "Exact (s)", "Ratio", "Channel NMSE, subspace − exact (dB)"), rows);
    }

    private static List<String> row(int unknowns, Optional<Entry> subspace, Optional<Entry> exact) {
        String accuracy = subspace.flatMap(one -> exact.map(other ->
                        Tables.difference(Difference.between(one.tally(), other.tally(), Metric.CHANNEL_NMSE))))
                .orElse("");
        double ratio = exact.map(Tables::seconds).orElse(Double.NaN)
                / subspace.map(Tables::seconds).orElse(Double.NaN);
        return List.of(String.valueOf(unknowns), time(subspace), time(exact), Tables.brief(ratio), accuracy);
    }

    private static String time(Optional<Entry> entry) {
        return entry.map(Tables::time).orElse("not run");
    }

    private static int points(RunManifest.PlannedEstimator planned) {
        RunManifest.Choice coarse = planned.coarse();
        int points = 1;
        for (String axis : List.of("columns", "rows", "ranges")) {
            if (coarse == null || !(coarse.settings().get(axis) instanceof Number count) || count.intValue() < 1) {
                throw new InvalidInputException(
                        "grid.yaml: " + planned.label() + " needs a uniform-grid that states its " + axis);
            }
            points *= count.intValue();
        }
        return points;
    }
}

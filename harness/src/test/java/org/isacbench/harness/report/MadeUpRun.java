package org.isacbench.harness.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.isacbench.api.Covariance;
import org.isacbench.api.Position;
import org.isacbench.harness.experiment.TrialControls;
import org.isacbench.harness.metrics.SceneMap;
import org.isacbench.harness.metrics.TrialResult;
import org.isacbench.harness.statistics.Summary;
import org.isacbench.harness.store.RunManifest;

/** Results with known figures: estimator i has a channel error of −3i dB at the first point, and 2 dB less at each next. */
final class MadeUpRun {
    static final int TRIALS = 8;

    private final RunManifest manifest;
    private final List<String> labels;
    private final List<Map<String, Object>> points;

    MadeUpRun(List<String> labels, List<Map<String, Object>> points) {
        this.labels = labels;
        this.points = points;
        RunManifest.Choice plugin = new RunManifest.Choice("made-up", Map.of());
        RunManifest.Plan plan = new RunManifest.Plan(
                "<i>study",
                1,
                TRIALS,
                true,
                points.stream()
                        .map(point -> new RunManifest.PlannedPoint(point, Map.of(), Map.of("channel", List.of(plugin))))
                        .toList(),
                labels.stream()
                        .map(label -> new RunManifest.PlannedEstimator(
                                label, plugin, null, label.equals("genie") ? List.of("user_positions") : List.of()))
                        .toList(),
                List.of(),
                TrialControls.DEFAULTS,
                List.of());
        manifest = new RunManifest(1, plan, Map.of(), Map.of(), Map.of());
    }

    static List<Map<String, Object>> sweep(String key, Object... values) {
        return Stream.of(values).map(value -> Map.of(key, value)).toList();
    }

    Path write(Path folder) throws IOException {
        return write(folder, result -> true);
    }

    /** Writes the report of those results that pass a filter. */
    Path write(Path folder, Predicate<TrialResult> finished) throws IOException {
        List<TrialResult> results = new ArrayList<>();
        for (int point = 0; point < points.size(); point++) {
            for (int trial = 0; trial < TRIALS; trial++) {
                for (int estimator = 0; estimator < labels.size(); estimator++) {
                    results.add(result(point, trial, estimator));
                }
            }
        }
        int planned = results.size();
        results.removeIf(finished.negate());
        Summary summary = manifest.newSummary();
        results.forEach(summary::add);
        List<TrialResult> mapped =
                results.stream().filter(result -> result.map() != null).toList();
        return HtmlReport.write(
                new ReportData(manifest, summary, mapped, planned - results.size(), List.of(), List.of()), folder);
    }

    /**
     * Some labels have a part: "flaky" fails a trial, "exact" has no error, "twin" ties and "locator" has a map.
     * "frozen" is always cold, "thawing" at first, and "own-clock" times itself.
     */
    private TrialResult result(int point, int trial, int estimator) {
        String label = labels.get(estimator);
        if (label.equals("flaky") && trial == 0) {
            return new TrialResult(
                    points.get(point), trial, label, TrialResult.Status.FAILED, "<u>diverged", Map.of(), Map.of());
        }
        int level = label.equals("twin") ? estimator - 1 : estimator;
        double luck = (trial + estimator) % 2 == 0 ? 0.8 : 1.2;
        double error = label.equals("exact") ? 0 : luck * Math.pow(10, -0.3 * level - 0.2 * point);
        Map<String, Double> values = new HashMap<>(
                Map.of("channel_nmse", error, "runtime_s", 1e-5 * Math.pow(3, estimator), "allocated_bytes", 1e3));
        if (label.equals("frozen") || (label.equals("thawing") && trial < 5)) {
            values.putAll(Map.of("cold", 1.0, "runtime_s", 7.0));
        } else if (label.equals("own-clock")) {
            values.remove("allocated_bytes");
        }
        TrialResult result = new TrialResult(
                points.get(point),
                trial,
                label,
                TrialResult.Status.OK,
                "",
                values,
                label.equals("locator") ? Map.of("channel_nmse", List.of(1.0, error)) : Map.of());
        return label.equals("locator") && trial == 0
                ? result.withMap(new SceneMap(
                        List.of(new Position(50, 0, 1)),
                        List.of(new Position(30, 20, 2), new Position(70, -25, 2)),
                        List.of(new Position(31, 21, 2), new Position(69, -24, 2), new Position(9000, 0, 0)),
                        Collections.nCopies(3, new Covariance(0.9, 0.5, 0, 0.6, 0, 1))))
                : result;
    }
}

package org.isacbench.harness.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.isacbench.harness.experiment.TrialControls;
import org.isacbench.harness.store.RunManifest;
import org.isacbench.harness.text.Formats;
import org.isacbench.simulation.PluginKind;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.Yaml;

/** Says how to get a run's figures again. */
public record RerunInstructions(RunManifest manifest) {
    void addTo(Html html) {
        html.heading("reproduce", "How to reproduce")
                .add(
                        "p",
                        "Save the experiment below, which has every default filled in, as experiment.yaml. "
                                + "With the same jars, this gives the same figures, except for time and memory.")
                .lines("isacbench run experiment.yaml")
                .markup("<details>")
                .add("summary", "experiment.yaml")
                .lines(experiment())
                .markup("</details>\n");
        List<List<String>> rows = new ArrayList<>(List.of(List.of("Plugin", "Version", "Jar", "SHA-256", "Source")));
        manifest.plugins()
                .forEach((id, origin) -> rows.add(
                        List.of(id, origin.version(), origin.jar(), abridged(origin.sha256()), origin.citation())));
        manifest.harness().forEach((jar, hash) -> rows.add(List.of("", "", jar, abridged(hash), "")));
        html.markup("<div class='plugins'>")
                .table(rows)
                .markup("</div>")
                .caption("run.json has the whole hashes. Machine: " + Formats.assignments(manifest.machine()) + ".");
    }

    /** Returns the run's experiment as YAML, with every default filled in. */
    public String experiment() {
        RunManifest.Plan plan = manifest.experiment();
        Map<String, List<Object>> sweep = new LinkedHashMap<>();
        RunManifest.PlannedPoint first = plan.points().get(0);
        first.swept()
                .keySet()
                .forEach(key -> sweep.put(
                        key,
                        plan.points().stream()
                                .map(point ->
                                        Objects.requireNonNull(point.swept().get(key)))
                                .distinct()
                                .toList()));
        Map<String, Object> file = new LinkedHashMap<>();
        file.put("name", plan.name());
        file.put("seed", plan.seed());
        file.put("trials", plan.trials());
        Map<String, Object> scenario = new LinkedHashMap<>(first.scenario());
        // A swept waveform may set the band.
        if (first.has(PluginKind.WAVEFORM)
                && plan.points().stream()
                        .anyMatch(point ->
                                !Objects.equals(point.scenario().get("subcarriers"), scenario.get("subcarriers")))) {
            scenario.remove("subcarriers");
        }
        file.put("scenario", scenario);
        PluginKind.OF_FRAMES.forEach(kind -> put(kind, first.choices(kind), file));
        if (!sweep.isEmpty()) {
            file.put("sweep", sweep);
        }
        file.put(
                "estimators",
                plan.estimators().stream().map(RerunInstructions::entry).toList());
        file.put("bounds", !plan.bounds().isEmpty());
        put(
                PluginKind.METRIC,
                plan.metrics().stream().map(RunManifest.PlannedMetric::provider).toList(),
                file);
        file.put("convergence", plan.convergence());
        file.putAll(entries(plan.controls()));
        DumperOptions options = new DumperOptions();
        options.setDereferenceAliases(true);
        options.setNonPrintableStyle(DumperOptions.NonPrintableStyle.ESCAPE);
        return new Yaml(options).dump(file);
    }

    private static void put(PluginKind<?> kind, List<RunManifest.Choice> choices, Map<String, Object> file) {
        if (!choices.isEmpty()) {
            file.put(
                    kind.key(),
                    kind.valueOf(choices.stream().map(RerunInstructions::entry).toList()));
        }
    }

    private static Map<String, Object> entries(TrialControls controls) {
        Map<String, Object> entries =
                new TreeMap<>(Map.of("time_limit_s", controls.timeLimitS(), "warm_up", controls.warmUp()));
        if (controls.memoryLimitMb() > 0) {
            entries.put("memory_limit_mb", controls.memoryLimitMb());
        }
        TrialControls.Stop stop = controls.stop();
        if (stop != null) {
            entries.put("stop", stop.asMap());
        }
        return entries;
    }

    private static Map<String, Object> entry(RunManifest.PlannedEstimator estimator) {
        Map<String, Object> entry = new LinkedHashMap<>(Map.of("label", estimator.label()));
        entry.putAll(entry(estimator.estimator()));
        if (estimator.coarse() != null) {
            entry.put("coarse", entry(estimator.coarse()));
        }
        return entry;
    }

    private static Map<String, Object> entry(RunManifest.Choice choice) {
        Map<String, Object> entry = new LinkedHashMap<>(Map.of("id", choice.id()));
        entry.putAll(choice.settings());
        return entry;
    }

    private static String abridged(String hash) {
        return hash.substring(0, Math.min(12, hash.length()));
    }
}

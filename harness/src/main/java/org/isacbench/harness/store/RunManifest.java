package org.isacbench.harness.store;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.isacbench.api.Frame;
import org.isacbench.api.MetricDefinition;
import org.isacbench.api.MetricProvider;
import org.isacbench.harness.experiment.EstimatorSetup;
import org.isacbench.harness.experiment.Experiment;
import org.isacbench.harness.experiment.SweepPoint;
import org.isacbench.harness.experiment.TrialControls;
import org.isacbench.harness.io.Jars;
import org.isacbench.harness.io.Sha256;
import org.isacbench.harness.metrics.StoredMetric;
import org.isacbench.harness.plugins.ConfiguredPlugin;
import org.isacbench.harness.plugins.Plugin;
import org.isacbench.harness.plugins.PluginJar;
import org.isacbench.harness.statistics.Summary;
import org.isacbench.receivers.detection.Detector;
import org.isacbench.receivers.grid.StandardDetector;
import org.isacbench.simulation.PluginKind;
import org.isacbench.simulation.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * The content of run.json: plain data, so that results can be reported without the plugins that made them.
 *
 * @param plugins those that the experiment uses, by id
 * @param harness the hashes of the jars that make frames and scores, by file name
 */
public record RunManifest(
        int formatVersion,
        Plan experiment,
        Map<String, Origin> plugins,
        Map<String, String> harness,
        Map<String, String> machine) {
    static final int FIRST_VERSION = 1;
    /** For a run with element positions, which a reader of the first version would pass over. */
    private static final int ELEMENTS_VERSION = 2;

    static final int LATEST_VERSION =
            PluginKind.ALL.stream().map(PluginKind::runFormat).reduce(ELEMENTS_VERSION, Math::max);

    /** The resolved experiment. */
    public record Plan(
            String name,
            int seed,
            int trials,
            boolean convergence,
            List<PlannedPoint> points,
            List<PlannedEstimator> estimators,
            List<Choice> bounds,
            TrialControls controls,
            List<PlannedMetric> metrics) {}

    /** An entry of the experiment's further metrics, and those that it defines. */
    public record PlannedMetric(Choice provider, List<StoredMetric> defines) {}

    /** A point of the sweep, with the plugins that make its frames. They go by the key of their kind, here and in run.json. */
    public record PlannedPoint(
            Map<String, Object> swept, Map<String, Object> scenario, Map<String, List<Choice>> plugins) {
        record Keys(Map<String, Object> swept, Map<String, Object> scenario) {}

        @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
        static PlannedPoint read(JsonNode stored) throws IOException {
            Map<String, List<Choice>> plugins = new HashMap<>();
            for (PluginKind<?> kind : PluginKind.OF_FRAMES) {
                JsonNode value = stored.path(kind.key());
                if (stored.hasNonNull(kind.key())) {
                    plugins.put(
                            kind.key(),
                            kind.isList()
                                    ? List.of(Json.STRICT.treeToValue(value, Choice[].class))
                                    : List.of(Json.STRICT.treeToValue(value, Choice.class)));
                } else if (!kind.defaultId().isEmpty()) {
                    throw new IllegalArgumentException("a point lacks its " + kind.key());
                }
            }
            Keys keys = Json.STRICT.treeToValue(stored, Keys.class);
            return new PlannedPoint(keys.swept(), keys.scenario(), plugins);
        }

        @JsonValue
        Map<String, Object> stored() {
            Map<String, Object> stored = new LinkedHashMap<>();
            stored.put("swept", swept);
            stored.put("scenario", scenario);
            PluginKind.ALL.stream()
                    .filter(this::has)
                    .forEach(kind -> stored.put(kind.key(), kind.valueOf(choices(kind))));
            return stored;
        }

        public boolean has(PluginKind<?> kind) {
            return !choices(kind).isEmpty();
        }

        public List<Choice> choices(PluginKind<?> kind) {
            return plugins.getOrDefault(kind.key(), List.of());
        }

        public Choice channel() {
            return choices(PluginKind.CHANNEL_MODEL).get(0);
        }
    }

    /** An estimator, with its coarse estimator if it has one. */
    public record PlannedEstimator(
            String label, Choice estimator, @Nullable Choice coarse, List<String> sideInformation) {}

    /** A plugin's id, and a value for each of its parameters. */
    public record Choice(String id, Map<String, Object> settings) {
        static Choice of(ConfiguredPlugin<?> configured) {
            return new Choice(configured.id(), configured.settings().asMap());
        }
    }

    /** Where a plugin came from. */
    public record Origin(String version, String jar, String sha256, String citation) {
        static Origin of(Plugin<?> plugin) {
            PluginJar jar = plugin.jar();
            return new Origin(
                    jar.version(),
                    jar.path().getFileName().toString(),
                    jar.sha256(),
                    plugin.provider().citation().orElse(""));
        }
    }

    public static RunManifest of(Experiment experiment) throws IOException {
        Plan plan = new Plan(
                experiment.name(),
                experiment.seed(),
                experiment.trials(),
                experiment.convergence(),
                experiment.points().stream().map(RunManifest::planned).toList(),
                experiment.estimators().stream().map(RunManifest::planned).toList(),
                experiment.bounds().stream().map(Choice::of).toList(),
                experiment.controls(),
                experiment.metrics().stream().map(RunManifest::planned).toList());
        return new RunManifest(versionFor(plan), plan, origins(experiment), harnessHashes(), thisMachine());
    }

    static int versionFor(Plan plan) {
        boolean hasElements = plan.points().stream().anyMatch(point -> SweepPoint.hasElements(point.scenario()));
        return Stream.concat(
                        plan.points().stream()
                                .flatMap(point -> PluginKind.OF_FRAMES.stream().filter(point::has)),
                        plan.metrics().stream().map(metric -> PluginKind.METRIC))
                .map(PluginKind::runFormat)
                .reduce(hasElements ? ELEMENTS_VERSION : FIRST_VERSION, Math::max);
    }

    /** Starts an empty summary of this run. */
    public Summary newSummary() {
        return new Summary(
                points(),
                labels(),
                experiment.bounds().stream().map(Choice::id).toList(),
                experiment.trials(),
                pluginMetrics());
    }

    List<MetricDefinition> pluginMetrics() {
        return experiment.metrics().stream()
                .flatMap(metric -> metric.defines().stream())
                .map(StoredMetric::definition)
                .toList();
    }

    /** Returns the swept values of each point. */
    public List<Map<String, Object>> points() {
        return experiment.points().stream().map(PlannedPoint::swept).toList();
    }

    /** Returns the labels of the estimators, then the ids of the bounds. */
    public List<String> labels() {
        return Stream.concat(
                        experiment.estimators().stream().map(PlannedEstimator::label),
                        experiment.bounds().stream().map(Choice::id))
                .toList();
    }

    private static PlannedPoint planned(SweepPoint point) {
        Map<String, List<Choice>> plugins = new HashMap<>();
        point.plugins()
                .forEach(used -> plugins.computeIfAbsent(used.plugin().kind().key(), key -> new ArrayList<>())
                        .add(Choice.of(used)));
        return new PlannedPoint(point.swept(), point.scenarioSettings(), plugins);
    }

    private static PlannedMetric planned(ConfiguredPlugin<MetricProvider> metric) {
        return new PlannedMetric(
                Choice.of(metric),
                metric.provider().metrics(metric.settings()).stream()
                        .map(StoredMetric::of)
                        .toList());
    }

    private static PlannedEstimator planned(EstimatorSetup setup) {
        return new PlannedEstimator(
                setup.label(),
                Choice.of(setup.joint()),
                setup.coarse().map(Choice::of).orElse(null),
                setup.sideInformation());
    }

    private static Map<String, Origin> origins(Experiment experiment) {
        Map<String, Origin> origins = new TreeMap<>();
        experiment.plugins().forEach(configured -> origins.put(configured.id(), Origin.of(configured.plugin())));
        return origins;
    }

    static Map<String, String> harnessHashes() throws IOException {
        Map<String, String> hashes = new TreeMap<>();
        for (Class<?> member :
                List.of(Frame.class, Scenario.class, StandardDetector.class, Detector.class, RunManifest.class)) {
            Path source = Jars.holding(member);
            if (Files.isRegularFile(source)) {
                hashes.put(source.getFileName().toString(), Sha256.of(source));
            }
        }
        return hashes;
    }

    private static Map<String, String> thisMachine() {
        Map<String, String> machine = new LinkedHashMap<>();
        machine.put("java", System.getProperty("java.vm.name") + " " + Runtime.version());
        machine.put("os", System.getProperty("os.name") + " " + System.getProperty("os.arch"));
        machine.put("processors", String.valueOf(Runtime.getRuntime().availableProcessors()));
        return machine;
    }
}

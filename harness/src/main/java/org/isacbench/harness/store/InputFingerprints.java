package org.isacbench.harness.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isacbench.api.MetricProvider;
import org.isacbench.api.Parameter;
import org.isacbench.harness.experiment.EstimatorSetup;
import org.isacbench.harness.experiment.Experiment;
import org.isacbench.harness.experiment.SweepPoint;
import org.isacbench.harness.io.RelativePaths;
import org.isacbench.harness.io.Sha256;
import org.isacbench.harness.plugins.ConfiguredPlugin;
import org.isacbench.harness.plugins.PluginJar;
import org.isacbench.harness.text.Formats;
import org.isacbench.simulation.PluginKind;

/** States what a point or an estimator consists of: settings, jars, and the content of the files that it names. */
final class InputFingerprints {
    static final String TIME_LIMIT = "time_limit_s";
    static final String MEMORY_LIMIT = "memory_limit_mb";

    static final String SPLIT = "the number of trials, which leave the other stored channels for training,";
    private static final String METRIC = "the metric ";
    private static final int HASH_DIGITS = 16;

    private final Path home;
    private final Map<String, Path> files = new HashMap<>();
    private final Map<Path, String> contents = new HashMap<>();
    private final Map<ConfiguredPlugin<?>, Boolean> splits = new HashMap<>();

    /** Paths are stated as seen from {@code home}, so that a project can move. */
    InputFingerprints(Path home) {
        this.home = home;
    }

    static String hash(String sha256) {
        return "sha256 " + sha256.substring(0, Math.min(HASH_DIGITS, sha256.length()));
    }

    Map<String, String> of(SweepPoint point) throws IOException {
        Map<String, String> facts = new LinkedHashMap<>();
        for (ConfiguredPlugin<?> used : point.plugins()) {
            PluginKind<?> kind = used.plugin().kind();
            if (kind.isList()) {
                // A list's order counts, and it may have one plugin twice.
                facts.merge(kind.key(), used.id(), InputFingerprints::inOrder);
            }
            of(used.plugin().sweepPrefix(), used)
                    .forEach((key, value) -> facts.merge(key, value, InputFingerprints::inOrder));
        }
        point.scenarioSettings().forEach((key, value) -> facts.put(key, text(value)));
        return facts;
    }

    private static String inOrder(String first, String second) {
        return first + ", then " + second;
    }

    Map<String, String> of(EstimatorSetup setup, Experiment experiment) throws IOException {
        Map<String, String> facts = of("", setup.joint());
        if (setup.coarse().isPresent()) {
            facts.putAll(of("coarse.", setup.coarse().get()));
        }
        // The space keeps these apart from an estimator's parameters of the same names.
        facts.put(ofExperiment("convergence"), String.valueOf(experiment.convergence()));
        facts.put(ofExperiment(TIME_LIMIT), text(experiment.controls().timeLimitS()));
        if (experiment.controls().memoryLimitMb() > 0) {
            facts.put(ofExperiment(MEMORY_LIMIT), text(experiment.controls().memoryLimitMb()));
        }
        if (setup.trainer().isPresent()
                && experiment.points().stream().anyMatch(point -> splitsByTrials(point, experiment))) {
            facts.put(SPLIT, text(experiment.trials()));
        }
        return facts;
    }

    boolean splitsByTrials(SweepPoint point, Experiment experiment) {
        return splits.computeIfAbsent(point.channel(), channel -> point.splitsByTrials(experiment.trials()));
    }

    /** An entry goes by the name of its first metric, since one provider may serve several entries. */
    Map<String, String> ofMetrics(Experiment experiment) throws IOException {
        Map<String, String> facts = new LinkedHashMap<>();
        for (ConfiguredPlugin<MetricProvider> entry : experiment.metrics()) {
            String metric =
                    METRIC + entry.provider().metrics(entry.settings()).get(0).name();
            of("", entry).forEach((key, value) -> facts.put(key.equals("id") ? metric : metric + ": " + key, value));
        }
        return facts;
    }

    /** Says whether a fact is about a metric that some facts no longer have. */
    static boolean isOfAbsentMetric(String key, Map<String, String> facts) {
        return key.startsWith(METRIC) && !facts.containsKey(key.split(":", -1)[0]);
    }

    static String ofExperiment(String key) {
        return "the experiment's " + key;
    }

    Map<String, String> of(String prefix, ConfiguredPlugin<?> plugin) throws IOException {
        Map<String, String> facts = new LinkedHashMap<>(Map.of(prefix + "id", plugin.id()));
        PluginJar jar = plugin.plugin().jar();
        facts.put("the jar of " + plugin.id(), jar.version() + " (" + hash(jar.sha256()) + ")");
        Map<String, Path> paths = new LinkedHashMap<>();
        for (Parameter<?> parameter : plugin.provider().parameters()) {
            String key = prefix + parameter.name();
            Object value = plugin.settings().get(parameter);
            if (parameter.type() != Parameter.Type.PATH || value.toString().isEmpty()) {
                facts.put(key, text(value));
                continue;
            }
            Path path = Path.of(value.toString());
            facts.put(key, Files.isRegularFile(path) ? content(path) : RelativePaths.from(home, path));
            paths.put(key, path);
        }
        for (Path file : InputFiles.of(plugin)) {
            if (!paths.containsValue(file)) {
                String name = name(file, paths, plugin);
                facts.merge(name, content(file), (first, second) -> first + " and " + second);
                files.put(name, file);
            }
        }
        return facts;
    }

    /** Returns the file that a fact of some name was last about, unless a path parameter names that itself. */
    Optional<Path> file(String fact) {
        return Optional.ofNullable(files.get(fact));
    }

    /** Says whether a file still starts with what a fact once stated as its content. */
    static boolean startsWith(Path file, String content) throws IOException {
        long bytes = Long.parseLong(content.substring(0, content.indexOf(' ')));
        return content.equals(content(bytes, Sha256.ofStart(file, bytes)));
    }

    private static String content(long bytes, String sha256) {
        return bytes + " bytes (" + hash(sha256) + ")";
    }

    /** Names a file without what changes when a project moves. */
    private static String name(Path file, Map<String, Path> folders, ConfiguredPlugin<?> plugin) {
        return folders.entrySet().stream()
                .filter(folder -> file.startsWith(folder.getValue()))
                .map(folder -> "the file " + RelativePaths.from(folder.getValue(), file) + " in " + folder.getKey())
                .findFirst()
                .orElse("the file " + file.getFileName() + " of " + plugin.id());
    }

    private static String text(Object value) {
        boolean isTexts = value instanceof Map<?, ?>
                || (value instanceof List<?> list && list.stream().anyMatch(String.class::isInstance));
        return isTexts ? Json.text(value) : Formats.exact(value);
    }

    private String content(Path file) throws IOException {
        String known = contents.get(file);
        if (known == null) {
            known = content(Files.size(file), Sha256.of(file));
            contents.put(file, known);
        }
        return known;
    }
}

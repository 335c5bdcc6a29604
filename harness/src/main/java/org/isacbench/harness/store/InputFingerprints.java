package org.isacbench.harness.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.isacbench.api.Parameter;
import org.isacbench.harness.experiment.EstimatorSetup;
import org.isacbench.harness.experiment.Experiment;
import org.isacbench.harness.experiment.SweepPoint;
import org.isacbench.harness.io.RelativePaths;
import org.isacbench.harness.io.Sha256;
import org.isacbench.harness.plugins.ConfiguredPlugin;
import org.isacbench.harness.plugins.PluginJar;
import org.isacbench.harness.text.Formats;

/** States what a point or an estimator consists of: settings, jars, and the content of the files that it names. */
final class InputFingerprints {
    static final String TIME_LIMIT = "time_limit_s";
    static final String MEMORY_LIMIT = "memory_limit_mb";

    static final String SPLIT = "the number of trials, which leave the other stored channels for training,";
    private static final Pattern SCRIPT = Pattern.compile("(?i).*\\.(py|m|jl|r|sh)");
    private static final Pattern NOT_DATA = Pattern.compile("(?i)\\..*|.*\\.ya?ml");
    private static final Pattern BETWEEN_NAMES = Pattern.compile("\\W+");
    private static final int HASH_DIGITS = 16;

    private final Path home;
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
        if (point.waveform().isPresent()) {
            facts.putAll(of("waveform.", point.waveform().get()));
        }
        point.scenarioSettings().forEach((key, value) -> facts.put(key, text(value)));
        facts.putAll(of("channel.", point.channel()));
        return facts;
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

    static String ofExperiment(String key) {
        return "the experiment's " + key;
    }

    Map<String, String> of(String prefix, ConfiguredPlugin<?> plugin) throws IOException {
        Map<String, String> facts = new LinkedHashMap<>(Map.of(prefix + "id", plugin.id()));
        PluginJar jar = plugin.plugin().jar();
        facts.put("the jar of " + plugin.id(), jar.version() + " (" + hash(jar.sha256()) + ")");
        for (Parameter<?> parameter : plugin.provider().parameters()) {
            String key = prefix + parameter.name();
            Object value = plugin.settings().get(parameter);
            if (parameter.type() != Parameter.Type.PATH || value.toString().isEmpty()) {
                facts.put(key, text(value));
                continue;
            }
            Path path = Path.of(value.toString());
            facts.put(key, Files.isRegularFile(path) ? content(path) : RelativePaths.from(home, path));
            if (Files.isDirectory(path)) {
                // A folder with a default is one to work in, which holds much else, often the results themselves.
                boolean isData = parameter.defaultValue().toString().isEmpty();
                for (Path file : isData ? dataFiles(path) : scripts(path, plugin)) {
                    facts.put("the file " + RelativePaths.from(path, file) + " in " + key, content(file));
                }
            }
        }
        return facts;
    }

    private static String text(Object value) {
        boolean isTexts = value instanceof Map<?, ?>
                || (value instanceof List<?> list && list.stream().anyMatch(String.class::isInstance));
        return isTexts ? Json.text(value) : Formats.exact(value);
    }

    private static List<Path> dataFiles(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(Files::isRegularFile)
                    .filter(file ->
                            !NOT_DATA.matcher(file.getFileName().toString()).matches())
                    .sorted()
                    .toList();
        }
    }

    /** Returns the scripts that a plugin's lists of words name: as a file, or as a function or module. */
    private static List<Path> scripts(Path folder, ConfiguredPlugin<?> plugin) {
        return plugin.words().stream()
                .flatMap(word -> SCRIPT.matcher(word).matches()
                        ? Stream.of(word)
                        : BETWEEN_NAMES.splitAsStream(word).flatMap(name -> Stream.of(name + ".m", name + ".py")))
                .flatMap(name -> existing(folder, name).stream())
                .toList();
    }

    private static Optional<Path> existing(Path folder, String name) {
        try {
            return Optional.of(folder.resolve(name)).filter(Files::isRegularFile);
        } catch (InvalidPathException notAFileName) {
            return Optional.empty();
        }
    }

    private String content(Path file) throws IOException {
        String known = contents.get(file);
        if (known == null) {
            known = Files.size(file) + " bytes (" + hash(Sha256.of(file)) + ")";
            contents.put(file, known);
        }
        return known;
    }
}

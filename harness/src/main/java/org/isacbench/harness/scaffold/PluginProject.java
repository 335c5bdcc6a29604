package org.isacbench.harness.scaffold;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.BaseProvider;
import org.apache.commons.rng.sampling.ListSampler;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Provider;
import org.isacbench.harness.io.Folders;
import org.isacbench.harness.io.Jars;
import org.isacbench.harness.text.Formats;
import org.isacbench.simulation.PluginKind;
import org.isacbench.simulation.Scenario;
import org.isacbench.testkit.Conformance;

/** A Maven project with one working plugin, its test, an experiment, and the jars of ours that it needs. */
public record PluginProject(String id, PluginKind<?> kind) {
    private static final int MAX_ID_LENGTH = 64;
    private static final String PACKAGE = "org.example.plugin";

    /** Each jar is found by a class in it, wherever the product is installed. */
    private static final Map<String, Class<?>> DEPENDENCIES =
            Map.of("api.jar", Provider.class, "plugin-testkit.jar", Conformance.class);

    private static final Map<String, Class<?>> TESTKIT_LIBRARIES = Map.of(
            "simulation.jar", Scenario.class,
            "commons-rng-client-api.jar", UniformRandomProvider.class,
            "commons-rng-core.jar", BaseProvider.class,
            "commons-rng-sampling.jar", ListSampler.class);

    public PluginProject {
        if (id.length() > MAX_ID_LENGTH || !id.matches("[a-z0-9]+(-[a-z0-9]+)*")) {
            throw new InvalidInputException("--id '" + id + "': use up to " + MAX_ID_LENGTH
                    + " lower-case letters and digits, with single hyphens between words, as in my-estimator");
        }
    }

    /** Returns the kinds that have templates. */
    public static List<PluginKind<?>> kinds() {
        return PluginKind.ALL.stream()
                .filter(kind -> PluginProject.class.getResource(kind.word() + ".java.template") != null)
                .toList();
    }

    /** Also takes the names that {@code list} shows, such as "channel model" or "joint-estimator", and their first words. */
    public static PluginKind<?> kind(String typed) {
        String name = typed.toLowerCase(Locale.ROOT).replace('-', ' ');
        return kinds().stream()
                .filter(kind -> kind.word().equals(name) || (kind.name() + " ").startsWith(name + " "))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException("--kind " + typed + ": use "
                        + Formats.listed(kinds().stream().map(PluginKind::word).toList(), "or")));
    }

    /** Returns the provider's source file, relative to the project. */
    public Path source() {
        return Path.of("src/main/java", PACKAGE.replace('.', '/'), className() + ".java");
    }

    /** Writes the project to a folder that is new or empty. */
    public void writeTo(Path folder) throws IOException {
        if (!Folders.isNewOrEmpty(folder)) {
            throw new InvalidInputException(folder + ": this folder is not empty; name a new or empty one");
        }
        Map<String, byte[]> files = new TreeMap<>();
        for (Map.Entry<String, String> text : texts().entrySet()) {
            files.put(text.getKey(), text.getValue().getBytes(StandardCharsets.UTF_8));
        }
        for (Map<String, Class<?>> jars : List.of(DEPENDENCIES, TESTKIT_LIBRARIES)) {
            for (Map.Entry<String, Class<?>> jar : jars.entrySet()) {
                files.put("lib/" + jar.getKey(), Files.readAllBytes(Jars.holding(jar.getValue())));
            }
        }
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            Path target = folder.resolve(file.getKey());
            Files.createDirectories(Objects.requireNonNull(target.getParent()));
            Files.write(target, file.getValue());
        }
    }

    private Map<String, String> texts() throws IOException {
        return Map.of(
                "pom.xml",
                fill("pom.xml"),
                "README.md",
                fill("README.md"),
                ".gitignore",
                "target/\nresults/\n",
                "experiment.yaml",
                fill(kind.word() + ".yaml"),
                source().toString(),
                fill(kind.word() + ".java"),
                "src/main/resources/META-INF/services/" + kind.service().getName(),
                PACKAGE + "." + className() + "\n",
                "src/test/java/" + PACKAGE.replace('.', '/') + "/" + className() + "Test.java",
                fill("Test.java"));
    }

    private String fill(String template) throws IOException {
        String libraries = TESTKIT_LIBRARIES.keySet().stream()
                .sorted()
                .map(jar -> "            <element>${isacbench.lib}/" + jar + "</element>")
                .collect(Collectors.joining("\n"));
        String version = PluginProject.class.getPackage().getImplementationVersion();
        try (InputStream in = Objects.requireNonNull(PluginProject.class.getResourceAsStream(template + ".template"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .replace("@ID@", id)
                    .replace("@CLASS@", className())
                    .replace("@VERSION@", Objects.requireNonNullElse(version, "0"))
                    .replace("@TESTKIT_LIBRARIES@", libraries);
        }
    }

    /** The word "Plugin" keeps the name legal, and apart from those of the API and the JDK. */
    private String className() {
        String words = Stream.of(id.split("-", -1))
                .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
                .collect(Collectors.joining());
        return Character.isDigit(words.charAt(0)) ? "Plugin" + words : words + "Plugin";
    }
}

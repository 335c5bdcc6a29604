package org.isacbench.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/** Builds a plugin as a third party would: against the API alone, with a library nested in its jar. */
final class StrangersPlugin {
    private StrangersPlugin() {}

    /** Writes ID.jar. Its estimator answers zero, and describes itself by its library's version and what it can see. */
    static void build(Path scratch, Path plugins, String id, int libraryVersion) throws IOException {
        Path library = scratch.resolve(id + "/library");
        Path plugin = scratch.resolve(id + "/plugin");
        Path nested = Files.createDirectories(plugin.resolve("META-INF/lib")).resolve("shared.jar");
        Path services = Files.createDirectories(plugin.resolve("META-INF/services"));
        Path librarySource = Files.writeString(
                scratch.resolve("Library.java"),
                "package shared; public class Library { public static int version() { return " + libraryVersion
                        + "; } }");
        Path pluginSource = Files.writeString(scratch.resolve("Zero.java"), """
                package stranger;
                import org.isacbench.api.*;
                public class Zero implements JointEstimatorProvider {
                    public String id() { return "ID"; }
                    public String description() {
                        boolean leak = getClass().getClassLoader().getResource("picocli/CommandLine.class") != null;
                        return "library " + shared.Library.version() + (leak ? ", sees the harness" : ", isolated");
                    }
                    public JointEstimator create(Settings settings) {
                        System.out.println("chatter");
                        return request -> Estimate.builder(ComplexCube.zeros(request.frame().channelShape()),
                                ComplexCube.zeros(request.frame().dataShape())).build();
                    }
                }
                """.replace("ID", id));
        Files.writeString(services.resolve("org.isacbench.api.JointEstimatorProvider"), "stranger.Zero\n");
        tool("javac", "-d", library, librarySource);
        tool("jar", "cf", nested, "-C", library, ".");
        tool(
                "javac",
                "-d",
                plugin,
                "-cp",
                System.getProperty("java.class.path") + File.pathSeparator + library,
                pluginSource);
        tool("jar", "cf", Files.createDirectories(plugins).resolve(id + ".jar"), "-C", plugin, ".");
    }

    private static void tool(String name, Object... arguments) {
        String[] texts = Stream.of(arguments).map(Object::toString).toArray(String[]::new);
        assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, texts))
                .isZero();
    }
}

package org.isacbench.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Builds a jar as a third party would: with the JDK's tools, against the API alone. */
final class JarBuilder {
    private final Path sources;
    private final Path classes;
    private final List<Path> dependencies = new ArrayList<>();
    private final List<Object> options = new ArrayList<>();
    private final List<Path> files = new ArrayList<>();
    private final StringBuilder manifest = new StringBuilder();
    private boolean modular;

    JarBuilder(Path scratch) throws IOException {
        sources = Files.createTempDirectory(scratch, "sources");
        classes = Files.createTempDirectory(scratch, "classes");
    }

    /** Adds a provider whose estimator answers zero. Its id is a Java expression, and its package may be empty. */
    JarBuilder estimator(String packageName, String id, String members) throws IOException {
        return against(Product.api())
                .service(packageName.isEmpty() ? "Zero" : packageName + ".Zero")
                .source(
                        "Zero",
                        (packageName.isEmpty() ? "" : "package " + packageName + ";") + """
                        import org.isacbench.api.*;
                        public class Zero implements JointEstimatorProvider {
                            public String id() { return %s; }
                            public String description() { return "Answers zero"; }
                            public JointEstimator create(Settings settings) {
                                System.out.println("chatter");
                                return request -> Estimate.builder(ComplexCube.zeros(request.frame().channelShape()),
                                        ComplexCube.zeros(request.frame().dataShape())).build();
                            }
                            %s
                        }
                        """.formatted(id, members));
    }

    JarBuilder source(String name, String code) throws IOException {
        modular |= name.equals("module-info");
        files.add(Files.writeString(sources.resolve(name + ".java"), code));
        return this;
    }

    JarBuilder service(String className) throws IOException {
        return file(
                "META-INF/services/org.isacbench.api.JointEstimatorProvider",
                className.getBytes(StandardCharsets.UTF_8));
    }

    JarBuilder file(String name, byte[] content) throws IOException {
        Files.createDirectories(classes.resolve(name).getParent());
        Files.write(classes.resolve(name), content);
        return this;
    }

    JarBuilder header(String name, String value) {
        manifest.append(name).append(": ").append(value).append('\n');
        return this;
    }

    JarBuilder bundle(String imports) {
        return header("Bundle-ManifestVersion", "2")
                .header("Bundle-SymbolicName", "stranger")
                .header("Bundle-Version", "3.1.4")
                .header("Import-Package", imports);
    }

    JarBuilder moduleVersion(String version) {
        options.addAll(List.of("--module-version", version));
        return this;
    }

    /** Compiles against a jar, without shipping it. */
    JarBuilder against(Path jar) {
        dependencies.add(jar);
        return this;
    }

    JarBuilder nest(Path jar) throws IOException {
        return against(jar).file("META-INF/lib/" + jar.getFileName(), Files.readAllBytes(jar));
    }

    Path writeTo(Path jar) throws IOException {
        if (!files.isEmpty()) {
            String path = dependencies.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
            options.addAll(List.of("-proc:none", "-d", classes, "-cp", modular ? sources : path));
            if (modular && !path.isEmpty()) {
                options.addAll(List.of("-p", path));
            }
            tool("javac", Stream.concat(options.stream(), files.stream()).toArray());
        }
        Files.createDirectories(jar.getParent());
        tool("jar", "cfm", jar, Files.writeString(sources.resolve("manifest"), manifest), "-C", classes, ".");
        return jar;
    }

    private static void tool(String name, Object... arguments) {
        String[] texts = Stream.of(arguments).map(Object::toString).toArray(String[]::new);
        assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, texts))
                .isZero();
    }
}

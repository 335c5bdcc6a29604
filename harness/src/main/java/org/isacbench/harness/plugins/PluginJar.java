package org.isacbench.harness.plugins;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.isacbench.harness.io.Sha256;

/** A jar with its version and the hash of its bytes. */
public record PluginJar(Path path, String version, String sha256) {
    public static PluginJar read(Path path) throws IOException {
        return new PluginJar(path, version(path), Sha256.of(path));
    }

    private static String version(Path path) throws IOException {
        try (JarFile jar = new JarFile(path.toFile())) {
            Manifest manifest = jar.getManifest();
            Attributes headers = manifest == null ? new Attributes() : manifest.getMainAttributes();
            return Stream.of("Bundle-Version", "Implementation-Version")
                    .map(headers::getValue)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse("unknown");
        }
    }
}

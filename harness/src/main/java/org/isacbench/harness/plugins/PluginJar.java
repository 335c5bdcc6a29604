package org.isacbench.harness.plugins;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.isacbench.api.InvalidInputException;
import org.isacbench.harness.io.Sha256;
import org.jspecify.annotations.Nullable;

/** A jar with its version and the hash of its bytes. That is computed on demand, as most commands need none. */
public final class PluginJar {
    private final Path path;
    private final String version;
    private final @Nullable FileTime modified;
    private @Nullable String sha256;

    public PluginJar(Path path, String version, String sha256) {
        this(path, version, sha256, null);
    }

    private PluginJar(Path path, String version, @Nullable String sha256, @Nullable FileTime modified) {
        this.path = path;
        this.version = version;
        this.sha256 = sha256;
        this.modified = modified;
    }

    public static PluginJar read(Path path) throws IOException {
        FileTime modified = Files.getLastModifiedTime(path);
        JarContents contents = JarContents.read(path);
        String version = contents.header("Bundle-Version")
                .or(() -> contents.header("Implementation-Version"))
                .orElse("unknown");
        return new PluginJar(path, version, null, modified);
    }

    public Path path() {
        return path;
    }

    public String version() {
        return version;
    }

    /** Returns the hash of the bytes that were loaded, or throws if the file no longer has them. */
    public synchronized String sha256() {
        if (sha256 == null) {
            try {
                String hash = Sha256.of(path);
                if (!Files.getLastModifiedTime(path).equals(modified)) {
                    throw new InvalidInputException(path + " has changed since it was loaded; start again");
                }
                sha256 = hash;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return sha256;
    }
}

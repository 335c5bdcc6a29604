package org.isacbench.harness.plugins;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.isacbench.harness.io.AtomicFiles;
import org.isacbench.harness.text.Failures;

/**
 * Unpacks the jars in a plugin's META-INF/lib, which a module layer cannot read in place. They are told apart by name,
 * size and checksum, which the plugin's directory has at no cost.
 */
final class LibraryCache {
    private final Path folder;

    LibraryCache(Path folder) {
        this.folder = folder;
    }

    static LibraryCache forUser() {
        String configured = System.getenv("XDG_CACHE_HOME");
        Path caches = configured == null || configured.isEmpty()
                ? Path.of(System.getProperty("user.home"), ".cache")
                : Path.of(configured);
        return new LibraryCache(caches.resolve("isacbench"));
    }

    List<Path> extract(PluginJar jar, List<String> entries) throws IOException {
        List<Path> libraries = new ArrayList<>();
        try (ZipFile zip = new ZipFile(jar.path().toFile())) {
            for (String name : entries) {
                ZipEntry entry = zip.getEntry(name);
                // The file keeps its name, from which an automatic module takes its own.
                Path library = folder.resolve(Long.toHexString(entry.getCrc()) + "-" + entry.getSize())
                        .resolve(Path.of(name).getFileName());
                if (!Files.isRegularFile(library) || Files.size(library) != entry.getSize()) {
                    unpack(zip, entry, library);
                }
                libraries.add(library);
            }
        }
        return libraries;
    }

    private void unpack(ZipFile zip, ZipEntry entry, Path library) throws IOException {
        try (InputStream in = zip.getInputStream(entry)) {
            AtomicFiles.write(library, partial -> Files.copy(in, partial));
        } catch (IOException e) {
            throw new UnusableJarException(
                    "cannot unpack its libraries to " + folder + " (" + Failures.describe(e) + ")",
                    "set XDG_CACHE_HOME to a folder that you can write to",
                    e);
        }
    }
}

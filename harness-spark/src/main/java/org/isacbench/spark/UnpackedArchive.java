package org.isacbench.spark;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.isacbench.harness.store.Json;

/** An {@link ExperimentArchive}, unpacked on an executor. */
record UnpackedArchive(Path folder, ExperimentArchive.TableOfContents contents) {
    /** Unpacks an archive beside it, among the files that Spark cleans up. */
    static UnpackedArchive unpack(Path zipFile) throws IOException {
        Path folder = Files.createTempDirectory(
                Objects.requireNonNull(zipFile.toAbsolutePath().normalize().getParent()), "isacbench-");
        try (ZipFile zip = new ZipFile(zipFile.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                Path target = folder.resolve(entry.getName());
                Files.createDirectories(entry.isDirectory() ? target : Objects.requireNonNull(target.getParent()));
                if (!entry.isDirectory()) {
                    try (InputStream in = zip.getInputStream(entry)) {
                        Files.copy(in, target);
                    }
                }
            }
        }
        ExperimentArchive.TableOfContents contents = Json.parse(
                Files.readString(folder.resolve(ExperimentArchive.CONTENTS)), ExperimentArchive.TableOfContents.class);
        contents.programs().forEach(name -> folder.resolve(name).toFile().setExecutable(true));
        return new UnpackedArchive(folder, contents);
    }

    /** Returns where one of the driver's paths has arrived. */
    String here(String path) {
        return folder.resolve(Objects.requireNonNull(contents.entries().get(path), path))
                .toString();
    }

    /** Rewrites the paths in a message to those that the user knows. */
    String inDriversTerms(String message) {
        String rewritten = message;
        for (String path : contents.entries().keySet()) {
            rewritten = rewritten.replace(here(path), path);
        }
        return rewritten;
    }
}

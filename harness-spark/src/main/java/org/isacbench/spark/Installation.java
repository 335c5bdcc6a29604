package org.isacbench.spark;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The copy of isacbench whose {@code spark/} folder has this jar. It uses only the JDK, for {@link Submit}'s sake. */
final class Installation {
    private Installation() {}

    static Path home() throws IOException {
        Path home = ownJar().resolve("../..").normalize();
        if (!Files.isDirectory(home.resolve("lib/api"))) {
            throw new IOException(ownJar() + " works only in the spark/ folder of isacbench, beside its lib/ folder");
        }
        return home;
    }

    /** Returns the jars of the harness, without those of Spark and the plugins. */
    static List<Path> jars() throws IOException {
        List<Path> jars = new ArrayList<>(List.of(ownJar()));
        for (String folder : List.of("lib/api", "lib")) {
            try (DirectoryStream<Path> found = Files.newDirectoryStream(home().resolve(folder), "[!.]*.jar")) {
                found.forEach(jars::add);
            }
        }
        return jars;
    }

    static Path ownJar() throws IOException {
        try {
            return Path.of(Installation.class
                            .getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toURI())
                    .toRealPath();
        } catch (URISyntaxException e) {
            throw new IOException("cannot find the jar of " + Installation.class, e);
        }
    }
}

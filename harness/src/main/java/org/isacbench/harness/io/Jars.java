package org.isacbench.harness.io;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;

/** Finds the product's own jars, wherever it is installed. */
public final class Jars {
    private Jars() {}

    /** Returns the jar that a class came from, or its folder of classes during a build. */
    public static Path holding(Class<?> member) throws IOException {
        try {
            return Path.of(
                    member.getProtectionDomain().getCodeSource().getLocation().toURI());
        } catch (URISyntaxException e) {
            throw new IOException("cannot find the jar of " + member.getName(), e);
        }
    }
}

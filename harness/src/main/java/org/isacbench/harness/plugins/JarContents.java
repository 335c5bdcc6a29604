package org.isacbench.harness.plugins;

import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;

/**
 * What a jar says about itself, read without running any of it.
 *
 * @param libraries the entries of the jars nested in it, in the order in which they are searched
 */
record JarContents(Manifest manifest, Optional<ModuleDescriptor> module, List<String> libraries) {
    private static final Pattern NESTED_JAR = Pattern.compile("META-INF/lib/[^/\\\\:]+\\.jar");

    static JarContents read(Path path) throws IOException {
        try (JarFile jar = new JarFile(path.toFile(), false, ZipFile.OPEN_READ, Runtime.version())) {
            return new JarContents(
                    Objects.requireNonNullElseGet(jar.getManifest(), Manifest::new),
                    module(jar),
                    jar.stream()
                            .map(JarEntry::getName)
                            .filter(NESTED_JAR.asMatchPredicate())
                            .sorted()
                            .toList());
        }
    }

    private static Optional<ModuleDescriptor> module(JarFile jar) throws IOException {
        JarEntry entry = jar.getJarEntry("module-info.class");
        if (entry == null) {
            return Optional.empty();
        }
        try (InputStream in = jar.getInputStream(entry)) {
            return Optional.of(ModuleDescriptor.read(in));
        }
    }

    Optional<String> header(String name) {
        return Optional.ofNullable(manifest.getMainAttributes().getValue(name));
    }

    /** Returns whether a module-info names the providers. One that does not may be a merged library's. */
    boolean isPluginModule() {
        return module.stream()
                .flatMap(descriptor -> descriptor.provides().stream())
                .anyMatch(provides -> provides.service().startsWith(ApiVersion.NAME + "."));
    }

    /** Returns whether the bundle headers are the plugin's own, and not those of a library merged into it. */
    boolean isPluginBundle() {
        return header("Bundle-SymbolicName").isPresent()
                && header("Import-Package").orElse("").contains(ApiVersion.NAME);
    }
}

package org.isacbench.harness.plugins;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.osgi.framework.Constants;

/** Gives a jar without bundle headers those that let it see the API, the JDK and its nested libraries. */
final class PlainBundle {
    private PlainBundle() {}

    static InputStream wrap(PluginJar jar, JarContents contents) throws IOException {
        ByteArrayOutputStream bundle = new ByteArrayOutputStream();
        try (ZipFile zip = new ZipFile(jar.path().toFile());
                JarOutputStream out = new JarOutputStream(bundle, manifest(jar, contents))) {
            out.setLevel(Deflater.BEST_SPEED);
            Set<String> written = new HashSet<>(Set.of(JarFile.MANIFEST_NAME));
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (written.add(entry.getName())) {
                    out.putNextEntry(new ZipEntry(entry.getName()));
                    try (InputStream in = zip.getInputStream(entry)) {
                        in.transferTo(out);
                    }
                }
            }
        }
        return new ByteArrayInputStream(bundle.toByteArray());
    }

    private static Manifest manifest(PluginJar jar, JarContents contents) {
        Manifest manifest = new Manifest();
        Attributes headers = manifest.getMainAttributes();
        headers.put(Attributes.Name.MANIFEST_VERSION, "1.0");
        contents.header("Multi-Release").ifPresent(value -> headers.put(Attributes.Name.MULTI_RELEASE, value));
        headers.putValue(Constants.BUNDLE_MANIFESTVERSION, "2");
        headers.putValue(Constants.BUNDLE_SYMBOLICNAME, "plain." + jar.sha256());
        headers.putValue(Constants.IMPORT_PACKAGE, ApiVersion.NAME);
        headers.putValue(Constants.DYNAMICIMPORT_PACKAGE, "*");
        headers.putValue(
                Constants.BUNDLE_CLASSPATH,
                Stream.concat(Stream.of("."), contents.libraries().stream()).collect(Collectors.joining(",")));
        return manifest;
    }
}

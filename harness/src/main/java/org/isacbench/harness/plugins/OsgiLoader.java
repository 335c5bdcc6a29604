package org.isacbench.harness.plugins;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.isacbench.harness.text.Failures;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.wiring.BundleWiring;

/** Loads each jar as a bundle in an embedded Apache Felix. */
public final class OsgiLoader implements PluginLoader {
    private static final Pattern MISSING_PACKAGE = Pattern.compile("osgi\\.wiring\\.package=([^)]+)");
    private static final Pattern MISSING_JAVA = Pattern.compile("osgi\\.ee=JavaSE\\)\\(version=([\\d.]+)");

    private @Nullable EmbeddedFelix felix;

    @Override
    public List<Plugin<?>> load(PluginJar jar) throws IOException {
        JarContents contents = JarContents.read(jar.path());
        ApiVersion.check(contents);
        if (felix == null) {
            felix = new EmbeddedFelix();
        }
        try (InputStream in =
                contents.isPluginBundle() ? Files.newInputStream(jar.path()) : PlainBundle.wrap(jar, contents)) {
            Bundle bundle = felix.start(jar.path().toUri().toString(), in);
            return Providers.in(bundle.adapt(BundleWiring.class).getClassLoader(), jar);
        } catch (BundleException e) {
            throw explain(e);
        }
    }

    private static UnusableJarException explain(BundleException refusal) {
        String message = String.valueOf(refusal.getMessage());
        Optional<String> java = firstGroup(MISSING_JAVA, message);
        if (java.isPresent()) {
            return new UnusableJarException("it needs Java " + java.get(), LoadFailures.NEWER_JAVA, refusal);
        }
        return firstGroup(MISSING_PACKAGE, message)
                .map(name -> new UnusableJarException(
                        "it imports the package " + name + ", which is missing",
                        LoadFailures.NEST_LIBRARY + " and name it in Bundle-ClassPath, or make the import optional",
                        refusal))
                .orElseGet(() -> new UnusableJarException(
                        "Felix refused it (" + Failures.describe(refusal) + ")",
                        "correct its bundle headers or its activator, or use --loader jpms",
                        refusal));
    }

    private static Optional<String> firstGroup(Pattern pattern, String text) {
        return pattern.matcher(text).results().findFirst().map(match -> match.group(1));
    }

    @Override
    public void close() {
        if (felix != null) {
            felix.close();
            felix = null;
        }
    }
}

package org.isacbench.harness.plugins;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.felix.framework.FrameworkFactory;
import org.isacbench.harness.io.Folders;
import org.isacbench.harness.text.Failures;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.hooks.resolver.ResolverHookFactory;
import org.osgi.framework.launch.Framework;

/** A running OSGi framework that offers bundles the JDK and the API, with its storage in a temporary folder. */
final class EmbeddedFelix implements AutoCloseable {
    private static final long STOP_MILLIS = 10_000;

    private final Path storage;
    private final Framework framework;
    // The hook leaves Felix running: stopping it under busy workers would record their trials as failed.
    private final Thread cleanUpOnExit = new Thread(this::deleteStorage);

    EmbeddedFelix() throws IOException {
        try {
            storage = Files.createTempDirectory("isacbench-felix");
        } catch (IOException e) {
            throw new UnusableJarException(
                    "Felix has no temporary folder (" + Failures.describe(e) + ")",
                    "name one with JAVA_OPTS=-Djava.io.tmpdir=DIR",
                    e);
        }
        Runtime.getRuntime().addShutdownHook(cleanUpOnExit);
        framework = new FrameworkFactory().newFramework(configuration(storage));
        try {
            framework.start();
        } catch (BundleException e) {
            close();
            throw new UnusableJarException(
                    "Felix did not start (" + Failures.describe(e) + ")", "use --loader jpms", e);
        }
        framework
                .getBundleContext()
                .registerService(ResolverHookFactory.class, triggers -> new BundleIsolation(), null);
    }

    private static Map<String, String> configuration(Path storage) {
        return Map.of(
                Constants.FRAMEWORK_STORAGE,
                storage.toString(),
                Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
                ApiVersion.NAME + ";version=" + ApiVersion.CURRENT,
                // Two copies of a bundle must both load, to be reported as duplicate ids.
                Constants.FRAMEWORK_BSNVERSION,
                Constants.FRAMEWORK_BSNVERSION_MULTIPLE,
                Constants.FRAMEWORK_BUNDLE_PARENT,
                Constants.FRAMEWORK_BUNDLE_PARENT_EXT,
                // Java 17 implements repeated reflective calls with classes that it looks up through the bundle.
                Constants.FRAMEWORK_BOOTDELEGATION,
                "jdk.internal.reflect",
                "felix.bootdelegation.implicit",
                "false",
                "felix.service.urlhandlers",
                "false",
                "felix.log.level",
                "0");
    }

    /** Installs, resolves and starts a bundle. */
    Bundle start(String location, InputStream jar) throws BundleException {
        Bundle bundle = framework.getBundleContext().installBundle(location, jar);
        bundle.start();
        return bundle;
    }

    @Override
    public void close() {
        try {
            framework.stop();
            framework.waitForStop(STOP_MILLIS);
        } catch (BundleException e) {
            throw new IllegalStateException("Felix did not stop", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            deleteStorage();
            Runtime.getRuntime().removeShutdownHook(cleanUpOnExit);
        }
    }

    private void deleteStorage() {
        try {
            Folders.delete(storage);
        } catch (IOException e) {
            // Windows keeps open jars. They are temporary files, and no reason to fail a finished run.
        }
    }
}

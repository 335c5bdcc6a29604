package org.isacbench.harness.plugins;

import java.io.IOException;
import java.lang.module.FindException;
import java.lang.module.InvalidModuleDescriptorException;
import java.lang.module.ResolutionException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.isacbench.harness.text.Failures;

/** Says why a jar did not load, and what to do about it. */
final class LoadFailures {
    static final String NEST_LIBRARY = "put the library that has it in the jar's META-INF/lib";
    static final String NEWER_JAVA = "point JAVA_HOME at a later Java, or rebuild the plugin with --release 17";

    private static final int MAX_CAUSES = 20;

    private LoadFailures() {}

    static String explain(Throwable failure) {
        List<Throwable> chain = Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(MAX_CAUSES)
                .toList();
        if (failure instanceof ZipException) {
            return "it is damaged or not a jar (" + Failures.describe(failure) + "); build or copy it again";
        }
        if (failure instanceof IOException) {
            return Failures.describe(failure)
                    + (failure instanceof UnusableJarException ? "" : "; repair or remove it");
        }
        Throwable root = chain.get(chain.size() - 1);
        return chain.stream()
                .flatMap(cause -> linkage(cause).stream())
                .findFirst()
                .orElseGet(() -> root instanceof ServiceConfigurationError || root instanceof NoSuchMethodException
                        ? failure.getMessage() + "; META-INF/services must name public classes in the jar that"
                                + " implement the interface and have a public constructor without arguments"
                        : "it threw " + Failures.describe(root)
                                + " while loading; fix the plugin (--debug shows where) or remove the jar");
    }

    private static Optional<String> linkage(Throwable cause) {
        String message = String.valueOf(cause.getMessage());
        if (cause instanceof UnsupportedClassVersionError
                || (cause instanceof InvalidModuleDescriptorException && message.contains("major.minor"))) {
            return Optional.of(
                    "it was compiled for a later Java than " + Runtime.version().feature() + "; " + NEWER_JAVA);
        }
        if (cause instanceof ClassFormatError || cause instanceof InvalidModuleDescriptorException) {
            return Optional.of("it is damaged (" + Failures.describe(cause) + "); build or copy it again");
        }
        if (cause instanceof NoClassDefFoundError || cause instanceof IncompatibleClassChangeError) {
            String missing = message.replace('/', '.');
            return Optional.of(
                    missing.contains(ApiVersion.NAME + ".")
                            ? "it uses something that API " + ApiVersion.CURRENT + " lacks (" + missing
                                    + "); upgrade isacbench, or rebuild the plugin against this version"
                            : "it needs " + missing + ", which is missing; " + NEST_LIBRARY);
        }
        if (cause instanceof FindException || cause instanceof ResolutionException) {
            return Optional.of("its modules do not resolve (" + message
                    + "); put each module that it requires, once, in the jar's META-INF/lib, or drop its module-info");
        }
        return Optional.empty();
    }
}

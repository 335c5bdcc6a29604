package org.isacbench.harness.plugins;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.module.ModuleDescriptor;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A release of the API. Its patch number is left out, since a patch adds nothing that a plugin could use. */
record ApiVersion(int major, int minor) {
    /** The name of both the API's module and its only package. */
    static final String NAME = "org.isacbench.api";

    private static final Pattern NUMBERS = Pattern.compile("(\\d{1,9})(?:\\.(\\d{1,9}))?");
    private static final Pattern IMPORTED =
            Pattern.compile(Pattern.quote(NAME) + "\\s*;[^,]*?version\\s*=\\s*\"?[\\[(]?([\\d.]+)");

    static final ApiVersion CURRENT = parse(release()).orElseThrow();

    /** Refuses a jar whose bundle headers or module-info record a later API than this one. */
    static void check(JarContents jar) throws IOException {
        Optional<ApiVersion> newer = Stream.concat(imported(jar).stream(), compiledAgainst(jar).stream())
                .flatMap(text -> parse(text).stream())
                .filter(version -> version.isAfter(CURRENT))
                .findFirst();
        if (newer.isPresent()) {
            throw new UnusableJarException(
                    "it was built for API " + newer.get() + ", but this isacbench has API " + CURRENT,
                    "upgrade isacbench, or rebuild the plugin against this version");
        }
    }

    private static Optional<String> imported(JarContents jar) {
        return jar.header("Import-Package")
                .map(IMPORTED::matcher)
                .filter(Matcher::find)
                .map(found -> found.group(1));
    }

    private static Optional<String> compiledAgainst(JarContents jar) {
        return jar.module().stream()
                .flatMap(module -> module.requires().stream())
                .filter(required -> required.name().equals(NAME))
                .findFirst()
                .flatMap(ModuleDescriptor.Requires::rawCompiledVersion);
    }

    private static Optional<ApiVersion> parse(String text) {
        Matcher numbers = NUMBERS.matcher(text);
        return numbers.lookingAt()
                ? Optional.of(new ApiVersion(
                        Integer.parseInt(numbers.group(1)),
                        Integer.parseInt(Objects.requireNonNullElse(numbers.group(2), "0"))))
                : Optional.empty();
    }

    /** Returns the whole version of this release. */
    static String release() {
        try (InputStream in = Objects.requireNonNull(ApiVersion.class.getResourceAsStream("api-version.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private boolean isAfter(ApiVersion other) {
        return major != other.major ? major > other.major : minor > other.minor;
    }

    @Override
    public String toString() {
        return major + "." + minor;
    }
}

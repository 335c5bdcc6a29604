package org.isacbench.harness.store;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isacbench.harness.io.AtomicFiles;

/** Writes run.json, and compares it with the run that is about to start. */
final class ManifestFile {
    /** What may change between the sittings of one run without changing any result. */
    private static final Set<String> FREE = Set.of("machine", "experiment.name", "experiment.trials");

    private ManifestFile() {}

    static void write(Path file, RunManifest manifest) throws IOException {
        AtomicFiles.writeText(file, Json.MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(manifest) + "\n");
    }

    /** Returns why the results behind a stored manifest may not be mixed with those of this one. */
    static Optional<String> conflict(Path file, RunManifest manifest) throws IOException {
        if (!Files.exists(file)) {
            return Optional.of("run.json is missing");
        }
        try {
            return difference("", Json.MAPPER.readTree(file.toFile()), Json.MAPPER.valueToTree(manifest));
        } catch (JacksonException e) {
            return Optional.of("run.json is damaged: " + e.getOriginalMessage());
        }
    }

    private static Optional<String> difference(String path, JsonNode stored, JsonNode wanted) {
        if (FREE.contains(path) || stored.equals(wanted)) {
            return Optional.empty();
        }
        if (stored.isObject() && wanted.isObject()) {
            return Stream.concat(wanted.propertyStream(), stored.propertyStream())
                    .map(Map.Entry::getKey)
                    .flatMap(key ->
                            difference(path.isEmpty() ? key : path + "." + key, stored.path(key), wanted.path(key))
                                    .stream())
                    .findFirst();
        }
        if (stored.isArray() && wanted.isArray() && stored.size() == wanted.size()) {
            return IntStream.range(0, wanted.size())
                    .boxed()
                    .flatMap(i -> difference(path + "[" + i + "]", stored.get(i), wanted.get(i)).stream())
                    .findFirst();
        }
        boolean brief =
                stored.isValueNode() && wanted.isValueNode() && stored.asText().length() < 40;
        return Optional.of(path + (brief ? " was " + stored + " and is now " + wanted : " has changed"));
    }
}

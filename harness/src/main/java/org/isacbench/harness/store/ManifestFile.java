package org.isacbench.harness.store;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.api.InvalidInputException;
import org.isacbench.harness.io.AtomicFiles;
import org.isacbench.harness.text.Formats;

/** The whole of run.json: what was last asked for, and what the stored results were computed from. */
record ManifestFile(RunManifest manifest, Provenance provenance) {
    static final String NAME = "run.json";
    private static final String PROVENANCE = "provenance";
    private static final List<Integer> VERSIONS = IntStream.rangeClosed(
                    RunManifest.FIRST_VERSION, RunManifest.LATEST_VERSION)
            .boxed()
            .toList();

    static ManifestFile read(Path folder) throws IOException {
        Path file = folder.resolve(NAME);
        if (!Files.isRegularFile(file)) {
            throw new InvalidInputException(folder + " has no " + NAME + "; name the folder that a run wrote");
        }
        try {
            JsonNode tree = Json.MAPPER.readTree(Files.readAllBytes(file));
            JsonNode version = tree.path("format_version");
            if (version.isInt() && !VERSIONS.contains(version.intValue())) {
                throw new InvalidInputException(file + " has format version " + version + " but this isacbench reads "
                        + Formats.listed(VERSIONS, "and")
                        + "; use the release that wrote it");
            }
            if (!version.isInt() || !tree.path(PROVENANCE).isObject()) {
                throw damaged(file, "it lacks format_version or " + PROVENANCE);
            }
            return new ManifestFile(
                    Json.STRICT.treeToValue(tree, RunManifest.class),
                    Json.STRICT.treeToValue(tree.path(PROVENANCE), Provenance.class));
        } catch (JacksonException e) {
            throw damaged(file, e.getOriginalMessage());
        }
    }

    private static InvalidInputException damaged(Path file, String problem) {
        return new InvalidInputException(file + " is damaged (" + problem + "); restore it or use another folder");
    }

    void write(Path folder) throws IOException {
        ObjectNode tree = Json.MAPPER.valueToTree(manifest);
        tree.set(PROVENANCE, Json.MAPPER.valueToTree(provenance));
        AtomicFiles.writeDurably(
                folder.resolve(NAME), partial -> Files.writeString(partial, tree.toPrettyString() + "\n"));
    }
}

package org.isacbench.harness.store;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Parameter;
import org.isacbench.api.Trainer;
import org.isacbench.harness.io.AtomicFiles;
import org.isacbench.harness.io.Sha256;
import org.isacbench.harness.plugins.ConfiguredPlugin;

/** A trained model as it is stored: one line of JSON, then the trainer's bytes, which are never copied. */
public record ModelFile(Header header, byte[] bytes) {
    static final int VERSION = 1;

    /**
     * The first line.
     *
     * @param estimator its id
     * @param settings those of the estimator that shaped the model, without paths
     * @param trainingS the wall time, with that of drawing the frames
     * @param sha256 of the bytes after this line
     */
    public record Header(
            int formatVersion,
            String estimator,
            String jarSha256,
            Map<String, Object> settings,
            int frames,
            double trainingS,
            String sha256) {}

    public static ModelFile of(ConfiguredPlugin<?> estimator, Trainer trainer, double trainingS, byte[] bytes) {
        Map<String, Object> settings = new LinkedHashMap<>(estimator.settings().asMap());
        settings.keySet().removeAll(trainer.ignoredParameters());
        estimator.provider().parameters().stream()
                .filter(parameter -> parameter.type() == Parameter.Type.PATH)
                .forEach(parameter -> settings.remove(parameter.name()));
        return new ModelFile(
                new Header(
                        VERSION,
                        estimator.id(),
                        estimator.plugin().jar().sha256(),
                        settings,
                        trainer.frames(),
                        trainingS,
                        Sha256.of(bytes)),
                bytes);
    }

    /**
     * Reads a model, and checks its hash.
     *
     * @throws InvalidInputException if the file is damaged, no model, or of another format
     */
    public static ModelFile read(Path file) throws IOException {
        byte[] all = Files.readAllBytes(file);
        int end = 0;
        while (end < all.length && all[end] != '\n') {
            end++;
        }
        Header header = parse(new String(all, 0, end, StandardCharsets.UTF_8), Header.class, file);
        byte[] bytes = Arrays.copyOfRange(all, Math.min(end + 1, all.length), all.length);
        if (!Sha256.of(bytes).equals(header.sha256)) {
            throw damaged(file);
        }
        return new ModelFile(header, bytes);
    }

    /** Reads JSON that has a {@code format_version}. */
    static <T> T parse(String text, Class<T> type, Path file) throws IOException {
        try {
            JsonNode version = Json.MAPPER.readTree(text).path("format_version");
            if (!version.isInt()) {
                throw damaged(file);
            }
            if (version.intValue() != VERSION) {
                throw new InvalidInputException(file + " has format version " + version + " but this isacbench reads "
                        + VERSION + "; use the release that wrote it");
            }
            return Json.parse(text, type);
        } catch (JacksonException e) {
            throw damaged(file);
        }
    }

    private static InvalidInputException damaged(Path file) {
        return new InvalidInputException(file + " is damaged, or is not what a run wrote of its models; restore it, or"
                + " delete it and run again");
    }

    public void write(Path file) throws IOException {
        AtomicFiles.writeDurably(file, partial -> {
            Files.writeString(partial, Json.text(header) + "\n");
            Files.write(partial, bytes, StandardOpenOption.APPEND);
        });
    }
}

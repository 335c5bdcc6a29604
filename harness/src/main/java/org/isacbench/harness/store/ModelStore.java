package org.isacbench.harness.store;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isacbench.api.InvalidInputException;
import org.isacbench.harness.io.AtomicFiles;

/** The trained models of a run's folder, and models.json, which says whose results rest on which. */
public final class ModelStore {
    public static final String FOLDER = "models";
    private static final String INDEX = "models.json";

    private final Path run;
    private final Map<Entry, ModelUse> uses = new LinkedHashMap<>();
    private final Map<String, String> hashes = new HashMap<>();

    private record Entry(String estimator, Map<String, Object> point) {}

    record Index(int formatVersion, List<ModelUse> models) {}

    /** Reads what a folder has, which may be nothing. */
    public ModelStore(Path run) throws IOException {
        this.run = run;
        Path index = run.resolve(INDEX);
        if (Files.exists(index)) {
            ModelFile.parse(new String(Files.readAllBytes(index), StandardCharsets.UTF_8), Index.class, index)
                    .models
                    .forEach(this::put);
        }
    }

    private void put(ModelUse use) {
        uses.put(new Entry(use.estimator(), use.point()), use);
        hashes.put(use.file(), use.sha256());
    }

    public Path file(String name) {
        return run.resolve(FOLDER).resolve(name);
    }

    public Optional<ModelUse> use(String label, Map<String, Object> point) {
        return Optional.ofNullable(uses.get(new Entry(label, point)));
    }

    /** Returns the uses by a manifest's estimators at its points. */
    public List<ModelUse> usedBy(RunManifest manifest) {
        List<Map<String, Object>> points = manifest.points();
        return manifest.labels().stream()
                .flatMap(label -> points.stream().flatMap(point -> use(label, point).stream()))
                .toList();
    }

    /**
     * Notes that a model is used, until {@link #save} stores it.
     *
     * @throws InvalidInputException if earlier results rest on another model of this name
     */
    public void assign(String label, Map<String, Object> point, String name, ModelFile.Header model) {
        if (!hashes.getOrDefault(name, model.sha256()).equals(model.sha256())) {
            throw new InvalidInputException(file(name) + " is not the model that the results of '" + label
                    + "' were computed with; restore that one, or use another --out");
        }
        put(new ModelUse(label, point, name, model.sha256(), model.frames(), model.trainingS()));
    }

    /** Forgets a use, unless it is of the named model. */
    public void forgetUnless(String label, Map<String, Object> point, String name) {
        uses.computeIfPresent(
                new Entry(label, point), (entry, use) -> use.file().equals(name) ? use : null);
    }

    public void save() throws IOException {
        if (!hashes.isEmpty()) {
            String text = Json.MAPPER
                    .valueToTree(new Index(ModelFile.VERSION, List.copyOf(uses.values())))
                    .toPrettyString();
            AtomicFiles.writeDurably(run.resolve(INDEX), partial -> Files.writeString(partial, text + "\n"));
        }
    }

    /** Returns the label of an estimator for which another folder has a different model. */
    Optional<String> conflict(ModelStore other, RunManifest planned) {
        return other.usedBy(planned).stream()
                .filter(use -> !hashes.getOrDefault(use.file(), use.sha256()).equals(use.sha256())
                        || use(use.estimator(), use.point())
                                .filter(own -> !own.sha256().equals(use.sha256()))
                                .isPresent())
                .map(ModelUse::estimator)
                .findFirst();
    }

    /** Copies the models that a manifest uses from another folder. */
    void adopt(ModelStore other, RunManifest planned) throws IOException {
        for (ModelUse use : other.usedBy(planned)) {
            if (!Files.exists(file(use.file())) && Files.exists(other.file(use.file()))) {
                ModelFile.read(other.file(use.file())).write(file(use.file()));
            }
            put(use);
        }
        save();
    }
}

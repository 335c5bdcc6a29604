package org.isacbench.spark;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Parameter;
import org.isacbench.harness.execution.RemoteSetup;
import org.isacbench.harness.experiment.EstimatorSetup;
import org.isacbench.harness.experiment.Experiment;
import org.isacbench.harness.experiment.SweepPoint;
import org.isacbench.harness.experiment.TrainedModel;
import org.isacbench.harness.plugins.ConfiguredPlugin;
import org.isacbench.harness.plugins.PluginLoader;
import org.isacbench.harness.store.Json;

/**
 * An experiment with its plugin jars, its trained models and all that its path parameters name. It travels as one archive, because Spark
 * puts the files that it sends in one folder, where names would clash, and sends no folders.
 */
final class ExperimentArchive {
    static final String CONTENTS = "contents.json";

    private final RemoteSetup remoteSetup;
    private final boolean isolate;
    private final Map<String, SentPath> sentPaths = new LinkedHashMap<>();

    /**
     * The archive's table of contents.
     *
     * @param entries the name in the archive for each path on the driver
     * @param programs the names of the files that may be executed
     */
    record TableOfContents(
            RemoteSetup remoteSetup, boolean isolate, Map<String, String> entries, List<String> programs) {}

    private ExperimentArchive(RemoteSetup remoteSetup, boolean isolate) {
        this.remoteSetup = remoteSetup;
        this.isolate = isolate;
    }

    /**
     * Lists what to send.
     *
     * @throws InvalidInputException if a working folder is too large, or lacks a file that its command names
     */
    static ExperimentArchive of(Experiment experiment, Class<? extends PluginLoader> loader, boolean isolate)
            throws IOException {
        ExperimentArchive archive = new ExperimentArchive(RemoteSetup.of(experiment, loader), isolate);
        for (String jar : archive.remoteSetup.jars()) {
            archive.add(jar, false);
        }
        for (SweepPoint point : experiment.points()) {
            for (ConfiguredPlugin<?> plugin : point.plugins()) {
                archive.addPaths(plugin, point.place());
            }
        }
        for (EstimatorSetup setup : experiment.estimators()) {
            archive.addPaths(setup.joint(), setup.place());
            for (TrainedModel model : setup.models().values()) {
                if (model.exists()) {
                    archive.add(model.file(), false);
                }
            }
            if (setup.coarse().isPresent()) {
                archive.addPaths(setup.coarse().get(), setup.place());
            }
        }
        for (ConfiguredPlugin<?> bound : experiment.bounds()) {
            archive.addPaths(bound, bound.id());
        }
        for (ConfiguredPlugin<?> metric : experiment.metrics()) {
            archive.addPaths(metric, metric.id());
        }
        return archive;
    }

    private void addPaths(ConfiguredPlugin<?> plugin, String place) throws IOException {
        for (Map.Entry<Parameter<?>, String> named : plugin.paths().entrySet()) {
            String path = named.getValue();
            // As for a run's provenance, a folder with a default is one to work in.
            boolean isWorkingFolder =
                    !named.getKey().defaultValue().toString().isEmpty() && Files.isDirectory(Path.of(path));
            try {
                SentPath sentPath = add(path, isWorkingFolder);
                if (isWorkingFolder) {
                    plugin.words().forEach(sentPath::requireToHold);
                }
            } catch (InvalidInputException e) {
                throw e.at(place);
            }
        }
    }

    private SentPath add(String path, boolean isWorkingFolder) throws IOException {
        SentPath sentPath = sentPaths.get(path);
        if (sentPath == null) {
            sentPath = SentPath.of(Path.of(path), isWorkingFolder);
            sentPaths.put(path, sentPath);
        }
        return sentPath;
    }

    String describe() {
        long bytes = sentPaths.values().stream().mapToLong(SentPath::bytes).sum();
        return String.format(Locale.ROOT, "%.1f MB of plugins and files", bytes / 1e6);
    }

    void pack(Path zipFile) throws IOException {
        Map<String, String> entries = new LinkedHashMap<>();
        List<String> programs = new ArrayList<>();
        try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(zipFile)))) {
            // Jars and arrays of measurements hardly shrink.
            zip.setLevel(Deflater.NO_COMPRESSION);
            for (Map.Entry<String, SentPath> sent : sentPaths.entrySet()) {
                Path origin = sent.getValue().origin();
                // The name stays, since it may tell the format.
                Path root = Path.of(String.valueOf(entries.size()), Objects.toString(origin.getFileName(), "root"));
                entries.put(sent.getKey(), entryName(root));
                for (Path member : sent.getValue().members()) {
                    String name = entryName(root.resolve(origin.relativize(member)));
                    if (Files.isDirectory(member)) {
                        zip.putNextEntry(new ZipEntry(name + "/"));
                        continue;
                    }
                    zip.putNextEntry(new ZipEntry(name));
                    Files.copy(member, zip);
                    if (Files.isExecutable(member)) {
                        programs.add(name);
                    }
                }
            }
            zip.putNextEntry(new ZipEntry(CONTENTS));
            zip.write(Json.text(new TableOfContents(remoteSetup, isolate, entries, programs))
                    .getBytes(StandardCharsets.UTF_8));
        }
    }

    private static String entryName(Path path) {
        return path.toString().replace(File.separatorChar, '/');
    }
}

package org.isacbench.harness.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.isacbench.api.InvalidInputException;
import org.isacbench.frames.TrainingSetFile;
import org.isacbench.harness.execution.TrainingSource;
import org.isacbench.harness.experiment.Experiment;
import org.isacbench.harness.experiment.PointFinder;
import org.isacbench.harness.experiment.SweepPoint;
import org.isacbench.harness.io.Folders;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options with which {@code simulate} writes training frames to one file. */
final class TrainingSetOptions {
    @Option(
            names = "--training",
            paramLabel = "N",
            description = "Write N training frames with their truth to one file.")
    private @Nullable Integer count;

    @Option(names = "--first", paramLabel = "I", description = "With --training: start at this frame, from 0.")
    private int first;

    @Option(
            names = "--point",
            paramLabel = "KEY=VALUE",
            description = "With --training: one point, instead of all in turn; repeatable.")
    private List<String> point = new ArrayList<>();

    @Option(
            names = "--arrays",
            paramLabel = "NAME",
            split = ",",
            description = "With --training: keep only these arrays.")
    private List<String> arrays = new ArrayList<>();

    /** Says whether a training set is wanted, and refuses its options if not. */
    boolean isWanted() {
        if (count == null && (first != 0 || !point.isEmpty() || !arrays.isEmpty())) {
            throw new InvalidInputException("--first, --point and --arrays are for a training set; add --training N");
        }
        return count != null;
    }

    /** Returns the file that it wrote: {@code out} if that has a format's extension, and else one in that folder. */
    Path write(Experiment experiment, Path out, FileFormat format, Console console) throws IOException {
        int frames = Objects.requireNonNull(count);
        if (frames < 1 || first < 0 || first > Integer.MAX_VALUE - frames) {
            throw new InvalidInputException(
                    "--training must be at least 1, --first at least 0, and their sum at most " + Integer.MAX_VALUE);
        }
        boolean namesFile = Stream.of(FileFormat.values())
                .anyMatch(known -> out.toString().toLowerCase(Locale.ROOT).endsWith("." + known));
        Path file = namesFile ? out : out.resolve("training." + format);
        if (Files.exists(file)) {
            throw new InvalidInputException(file + " exists; use another --out or delete it");
        }
        TrainingSource source = new TrainingSource(
                experiment,
                point.isEmpty() ? experiment.points() : List.of(PointFinder.find(experiment, point)),
                console::warn);
        Folders.create(Objects.requireNonNull(file.toAbsolutePath().getParent()));
        TrainingSetFile set = new TrainingSetFile(frames, arrays);
        console.startProgress(frames);
        for (int index = first; index < first + frames; index++) {
            SweepPoint at = source.pointOf(index);
            set.add(
                    source.draw(index),
                    new TreeMap<>(Map.of(
                            "point",
                            (double) experiment.points().indexOf(at),
                            "snr_db",
                            at.scenario().snrDb())));
            console.advance();
        }
        set.write(file);
        return file;
    }
}

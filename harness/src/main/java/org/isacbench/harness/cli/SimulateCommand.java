package org.isacbench.harness.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.isacbench.api.InvalidInputException;
import org.isacbench.frames.EstimateFile;
import org.isacbench.frames.FrameFile;
import org.isacbench.harness.execution.FrameSource;
import org.isacbench.harness.execution.Trial;
import org.isacbench.harness.experiment.Experiment;
import org.isacbench.harness.experiment.SweepPoint;
import org.isacbench.harness.io.Folders;
import org.isacbench.harness.plugins.PluginCatalog;
import org.isacbench.harness.text.Formats;
import org.isacbench.simulation.SimulatedFrame;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Writes the frames that {@code run} would give to the estimators, or others to train on. */
@Command(name = "simulate", description = "Write an experiment's frames and their truth, or a training set.")
final class SimulateCommand extends PluginCommand {
    @Mixin
    private ExperimentOptions source = new ExperimentOptions();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            required = true,
            description = "Gets frames/ and truth/; with --training, it may be a file.")
    private Path out = Path.of("");

    @Option(names = "--format", paramLabel = "NAME", description = "The file format: ${COMPLETION-CANDIDATES}.")
    private FileFormat format = FileFormat.NPZ;

    @Mixin
    private TrainingSetOptions training = new TrainingSetOptions();

    SimulateCommand(Environment environment) {
        super(environment);
    }

    @Override
    int execute(PluginCatalog catalog, Console console) throws IOException {
        Experiment experiment = source.readFrames(catalog, console);
        if (training.isWanted()) {
            print(training.write(experiment, out, format, console).toString());
            return ExitStatus.DONE;
        }
        Path frames = out.resolve("frames");
        Path truths = out.resolve("truth");
        if (Files.exists(frames) || Files.exists(truths)) {
            throw new InvalidInputException(out + " already has frames/ or truth/; use another --out or delete them");
        }
        FrameSource frameSource = new FrameSource(experiment.seed(), console);
        frameSource.start(experiment.points());
        Folders.create(frames);
        Folders.create(truths);
        console.startProgress(Trial.count(experiment));
        List<List<String>> listing = new ArrayList<>();
        for (SweepPoint point : experiment.points()) {
            String prefix = String.format(Locale.ROOT, "point-%03d-trial-", listing.size());
            for (int index = 0; index < experiment.trials(); index++) {
                SimulatedFrame drawn = frameSource.draw(new Trial(point, index));
                String name = String.format(Locale.ROOT, "%s%05d.%s", prefix, index, format);
                FrameFile.write(frames.resolve(name), drawn.frame());
                EstimateFile.writeTruth(truths.resolve(name), drawn.truth(), drawn.frame());
                console.advance();
            }
            listing.add(List.of(frames.resolve(prefix) + "*." + format, Formats.assignments(point.swept())));
        }
        print(Formats.columns(listing));
        return ExitStatus.DONE;
    }
}

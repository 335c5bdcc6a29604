package org.isacbench.harness.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.isacbench.api.InvalidInputException;
import org.isacbench.frames.EstimateFile;
import org.isacbench.frames.FrameFile;
import org.isacbench.harness.execution.CallOutcome;
import org.isacbench.harness.execution.Replay;
import org.isacbench.harness.execution.Trial;
import org.isacbench.harness.experiment.Experiment;
import org.isacbench.harness.experiment.PointFinder;
import org.isacbench.harness.io.AtomicFiles;
import org.isacbench.harness.io.Folders;
import org.isacbench.harness.metrics.TrialResult;
import org.isacbench.harness.plugins.PluginCatalog;
import org.isacbench.harness.report.RerunInstructions;
import org.isacbench.harness.store.ModelStore;
import org.isacbench.harness.store.ResultLines;
import org.isacbench.harness.store.RunManifest;
import org.isacbench.harness.store.StoredRun;
import org.isacbench.harness.text.ChosenNames;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Computes one trial again, for debugging. */
@Command(name = "replay", description = "Compute one trial again, and export its frame, truth and estimates.")
final class ReplayCommand extends PluginCommand {
    @Parameters(paramLabel = "EXPERIMENT.yaml|DIR", description = "The experiment file, or a run's folder.")
    private Path source = Path.of("");

    @Option(names = "--trial", paramLabel = "N", required = true, description = "From 0, as in trials.jsonl.")
    private int trial;

    @Option(names = "--point", paramLabel = "KEY=VALUE", description = "The value of a swept key; repeatable.")
    private List<String> point = new ArrayList<>();

    @Option(names = "--estimator", paramLabel = "LABEL", description = "Only this estimator or bound; repeatable.")
    private List<String> labels = new ArrayList<>();

    @Option(names = "--out", paramLabel = "DIR", description = "A new or empty folder for the files.")
    private @Nullable Path out;

    @Option(names = "--format", paramLabel = "NAME", description = "The file format: ${COMPLETION-CANDIDATES}.")
    private FileFormat format = FileFormat.NPZ;

    ReplayCommand(Environment environment) {
        super(environment);
    }

    @Override
    boolean showsTraces() {
        return true;
    }

    @Override
    int execute(PluginCatalog catalog, Console console) throws IOException {
        Experiment experiment =
                Files.isDirectory(source) ? stored(catalog, console) : Experiment.read(source, catalog, console::warn);
        check(experiment);
        Trial wanted = new Trial(PointFinder.find(experiment, point), trial);
        Experiment chosen = labels.isEmpty() ? experiment : experiment.restrictedTo(labels);
        try (ReplayModels models = new ReplayModels()) {
            Experiment trained = Files.isDirectory(source.resolve(ModelStore.FOLDER)) && trial < experiment.trials()
                    ? models.ofRun(chosen, wanted, source, console)
                    : models.train(chosen, wanted, console);
            return replay(experiment, new Replay(trained.withoutWarmUp(), wanted, console), console);
        }
    }

    private int replay(Experiment experiment, Replay replay, Console console) throws IOException {
        // The frame comes first, so that it is there even if an estimator hangs.
        export("frame", file -> FrameFile.write(file, replay.drawn().frame()), console);
        export(
                "truth",
                file -> EstimateFile.writeTruth(
                        file, replay.drawn().truth(), replay.drawn().frame()),
                console);
        int status = ExitStatus.DONE;
        for (String label : labels.isEmpty() ? experiment.labels() : labels) {
            Replay.Answer answer = replay.answer(label);
            print(ResultLines.format(answer.result()));
            if (answer.success().isPresent()) {
                CallOutcome.Success success = answer.success().get();
                export(
                        "estimate-" + (experiment.labels().indexOf(label) + 1) + "-" + ChosenNames.forFile(label),
                        file -> success.write(file, replay.drawn().frame()),
                        console);
            }
            status = answer.result().status() == TrialResult.Status.FAILED ? ExitStatus.FAILED : status;
        }
        return status;
    }

    private Experiment stored(PluginCatalog catalog, Console console) throws IOException {
        RunManifest run = StoredRun.read(source).manifest();
        Experiment experiment = Experiment.parse(
                new RerunInstructions(run).experiment(), source.resolve("run.json"), catalog, console::warn);
        RunManifest now = RunManifest.of(experiment);
        if (!now.plugins().equals(run.plugins()) || !now.harness().equals(run.harness())) {
            console.warn(source + " was computed with other jars, so the figures may differ from the stored ones");
        }
        return experiment;
    }

    private void check(Experiment experiment) throws IOException {
        if (trial < 0) {
            throw new InvalidInputException("--trial counts from 0, so it cannot be " + trial);
        }
        for (String label : labels) {
            if (!experiment.labels().contains(label)) {
                throw ChosenNames.unknown("label", label, experiment.labels()).at("--estimator");
            }
        }
        if (out != null && !Folders.isNewOrEmpty(out)) {
            throw new InvalidInputException(out + " is not empty; use another --out or delete it");
        }
    }

    private void export(String name, AtomicFiles.Content content, Console console) throws IOException {
        if (out != null) {
            Path file = out.resolve(name + "." + format);
            Folders.create(out);
            content.writeTo(file);
            console.say("Wrote " + file);
        }
    }
}

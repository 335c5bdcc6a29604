package org.isacbench.harness.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.Frame;
import org.isacbench.api.InvalidInputException;
import org.isacbench.figures.Drawing;
import org.isacbench.figures.Markup;
import org.isacbench.figures.Style;
import org.isacbench.figures.SvgWriter;
import org.isacbench.frames.EstimateFile;
import org.isacbench.harness.execution.Applicability;
import org.isacbench.harness.execution.CallOutcome;
import org.isacbench.harness.execution.EstimatorRunner;
import org.isacbench.harness.execution.WorkerPool;
import org.isacbench.harness.experiment.EstimatorSetup;
import org.isacbench.harness.experiment.FrameWaveforms;
import org.isacbench.harness.io.AtomicFiles;
import org.isacbench.harness.io.Folders;
import org.isacbench.harness.metrics.RangeDopplerMap;
import org.isacbench.harness.plugins.PluginCatalog;
import org.isacbench.harness.report.RangeDopplerChart;
import org.isacbench.harness.text.Failures;
import org.isacbench.scoring.selfcheck.SelfCheck;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs one estimator on the user's frame files. */
@Command(name = "estimate", description = "Estimate channels, data, scatterers and targets from frame files.")
final class EstimateCommand extends PluginCommand {
    @Parameters(paramLabel = "FRAME", arity = "1..*", description = "Frame files.")
    private List<Path> frames = new ArrayList<>();

    @Option(names = "--estimator", paramLabel = "ID", required = true, description = "A joint estimator's id.")
    private String id = "";

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "Gets a file named like each frame.")
    private Path out = Path.of("");

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "A parameter, coarse=ID or coarse.KEY=VALUE; repeatable.")
    private List<String> assignments = new ArrayList<>();

    @Option(names = "--map", description = "Also draw each frame's range-Doppler map, as an SVG beside its estimate.")
    private boolean map;

    @Mixin
    private ThreadsOption threads = new ThreadsOption();

    @Mixin
    private ModelOption model = new ModelOption(Optional.empty());

    private final AtomicInteger unchecked = new AtomicInteger();
    private final Set<String> explained = ConcurrentHashMap.newKeySet();

    EstimateCommand(Environment environment) {
        super(environment);
    }

    @Override
    int execute(PluginCatalog catalog, Console console) throws IOException {
        EstimatorSetup setup =
                model.applyTo(EstimatorSetup.fromCommandLine(catalog, id, assignments), assignments, console);
        requireNoSideInformation(setup);
        checkTargets();
        AtomicInteger status = new AtomicInteger(ExitStatus.DONE);
        console.startProgress(frames.size());
        WorkerPool.run(threads.count(), frames.iterator(), cancelled -> {
            EstimatorRunner runner =
                    new EstimatorRunner(setup, model.file(), Double.POSITIVE_INFINITY, cancelled, console);
            runner.start();
            return new WorkerPool.Worker<Path>() {
                @Override
                public void perform(Path frame) throws IOException {
                    status.accumulateAndGet(estimate(frame, setup, runner, catalog, console), Math::max);
                    console.advance();
                }

                @Override
                public void close() {
                    runner.close();
                }
            };
        });
        if (status.get() == ExitStatus.DONE && unchecked.get() > 0) {
            console.say(unchecked + " of " + frames.size() + " estimates could not be checked, as their frames cannot"
                    + " tell a good one from a bad one. Their files have 'unchecked'.");
        }
        return status.get();
    }

    static void requireNoSideInformation(EstimatorSetup setup) {
        if (!setup.sideInformation().isEmpty()) {
            throw new InvalidInputException(
                    setup.label() + " needs side information (" + String.join(", ", setup.sideInformation())
                            + ") that a frame file does not hold; use it with 'run', or choose another estimator");
        }
    }

    /** Refuses, before any work, what would overwrite a frame or another frame's estimate. */
    private void checkTargets() throws IOException {
        Map<Path, Path> frameOfTarget = new HashMap<>();
        for (Path frame : frames) {
            if (!Files.isRegularFile(frame)) {
                throw new InvalidInputException(frame
                        + (Files.isDirectory(frame) ? ": this is a folder; name the files in it" : ": no such file"));
            }
            Path target = target(frame);
            if (Files.exists(target) && Files.isSameFile(frame, target)) {
                throw new InvalidInputException(frame + ": its estimate would overwrite it; use another --out");
            }
            Path earlier = frameOfTarget.put(target, frame);
            if (earlier != null) {
                throw new InvalidInputException(
                        earlier + " and " + frame + " would both be written to " + target + "; rename one");
            }
        }
        Folders.create(out);
    }

    private Path target(Path frame) {
        return out.resolve(EstimateFile.nameFor(frame));
    }

    /** A frame that is malformed or defeats the estimator is reported, and the others go on. */
    private int estimate(
            Path file, EstimatorSetup setup, EstimatorRunner runner, PluginCatalog catalog, Console console)
            throws IOException {
        Frame frame;
        try {
            frame = FrameWaveforms.read(file, catalog, console::warn);
        } catch (InvalidInputException e) {
            console.trace(e);
            console.error(Failures.describe(e));
            return ExitStatus.BAD_INPUT;
        }
        EstimateAdvice advice = new EstimateAdvice(setup, frame, catalog);
        Optional<String> refusal = Applicability.refusal(setup, frame);
        if (refusal.isPresent()) {
            console.error(file + ": not applicable: " + refusal.get() + "; " + advice.onRefusal());
            return ExitStatus.BAD_INPUT;
        }
        CallOutcome outcome = runner.estimate(EstimationRequest.builder(frame));
        if (outcome instanceof CallOutcome.Success success) {
            Applicability.caveat(setup, frame, success.estimate()).ifPresent(console::warn);
            if (success.completed()) {
                console.warn(id + " gives a channel alone; the data in its files are the standard detector's");
            }
            SelfCheck check = success.write(target(file), frame);
            showTargets(file, frame, success.estimate(), console);
            switch (check.verdict()) {
                case BAD -> console.warn(file + ": " + advice.onBadEstimate(check, explained));
                case CANNOT_TELL -> unchecked.addAndGet(success.estimate().hasChannel() ? 1 : 0);
                case PASSED -> {}
            }
            return ExitStatus.DONE;
        }
        Throwable cause = ((CallOutcome.Failure) outcome).cause();
        console.error(file + ": " + id + " failed: " + Failures.describe(cause));
        return ExitStatus.of(cause);
    }

    /** The paths of a frame that asks for none are no targets, and stay in the file. */
    private void showTargets(Path file, Frame frame, Estimate estimate, Console console) throws IOException {
        if (estimate.paths().isPresent() && (frame.maxDelayS().isPresent() || !estimate.hasChannel())) {
            console.apart(() -> print(new TargetListing(estimate, frame).text(file)));
        }
        if (map) {
            RangeDopplerMap power =
                    RangeDopplerMap.of(frame, List.of(), estimate.paths().orElse(List.of()));
            Drawing drawing = new RangeDopplerChart(power)
                    .add(id, Style.numbered(0, 1).nested(0, 1), power.foundPaths())
                    .draw(Markup.printable(String.valueOf(file.getFileName())), List.of());
            AtomicFiles.writeText(out.resolve(EstimateFile.nameFor(file) + ".svg"), SvgWriter.write(drawing));
        }
    }
}

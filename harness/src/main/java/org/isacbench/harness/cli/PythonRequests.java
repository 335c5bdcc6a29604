package org.isacbench.harness.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.Frame;
import org.isacbench.api.InvalidInputException;
import org.isacbench.arrays.ArrayFile;
import org.isacbench.harness.execution.Applicability;
import org.isacbench.harness.execution.CallOutcome;
import org.isacbench.harness.execution.EstimatorRunner;
import org.isacbench.harness.execution.LocalBackend;
import org.isacbench.harness.experiment.EstimatorSetup;
import org.isacbench.harness.experiment.Experiment;
import org.isacbench.harness.experiment.FrameWaveforms;
import org.isacbench.harness.host.FrameStream;
import org.isacbench.harness.host.Message;
import org.isacbench.harness.plugins.PluginCatalog;
import org.isacbench.harness.plugins.PluginLoader;
import org.isacbench.harness.report.Legend;
import org.isacbench.harness.report.TerminalTable;
import org.isacbench.harness.run.Run;
import org.isacbench.harness.run.RunOptions;
import org.isacbench.harness.run.Shard;
import org.isacbench.harness.store.Json;
import org.isacbench.harness.store.RedoPolicy;
import org.isacbench.harness.text.Failures;
import org.isacbench.scoring.selfcheck.SelfCheck;

/** Does for the Python package's {@code run}, {@code frames} and {@code estimate} what the commands do. */
final class PythonRequests {
    private static final int KEPT_STREAMS = 8;
    private static final int MOST_DRAWING_THREADS = 8;

    private final PluginCatalog catalog;
    private final Class<? extends PluginLoader> loader;
    private final int threads;
    private final PrintWriter err;
    /** Is kept, so that a loop over frames hears each warning once. */
    private final Console estimating;

    private final Set<String> explained = new HashSet<>();

    private final Map<String, FrameStream> streams = new LinkedHashMap<>(KEPT_STREAMS, 1, true);

    PythonRequests(PluginCatalog catalog, Class<? extends PluginLoader> loader, int threads, PrintWriter err) {
        this.catalog = catalog;
        this.loader = loader;
        this.threads = threads;
        this.err = err;
        estimating = new Console(err, false, false);
    }

    Message answer(Message request) throws IOException {
        return switch (request.kind()) {
            case "run" -> run(request);
            case "frame" ->
                stream(request)
                        .first(request.texts("indices").stream()
                                .map(Integer::valueOf)
                                .toList());
            case "estimate" -> estimate(request);
            default -> throw new IllegalArgumentException("there is no request '" + request.kind() + "'");
        };
    }

    private Experiment experiment(Message request, Console console) throws IOException {
        Optional<Path> file = request.path("file");
        return file.isPresent()
                ? Experiment.read(file.get(), catalog, console::warn)
                : Experiment.parse(request.text("experiment"), unwritten(request), catalog, console::warn);
    }

    /** Returns the file that an experiment from a dict is taken to be. */
    private static Path unwritten(Message request) {
        return home(request).resolve("experiment");
    }

    private static Path home(Message request) {
        return request.path("home").orElseThrow();
    }

    private Message run(Message request) throws IOException {
        Console console = new Console(err, request.flag("terminal"), false);
        Experiment experiment = experiment(request, console);
        Set<String> functions = Set.copyOf(request.texts("functions"));
        if (!functions.isEmpty() && experiment.controls().memoryLimitMb() > 0) {
            throw new InvalidInputException("memory_limit_mb gives each estimator a JVM of its own, from which no"
                    + " Python function can be reached; leave it out, or use the estimator external");
        }
        RunOptions options = new RunOptions(
                request.path("out").orElse(null),
                home(request).resolve(RunOptions.RESULTS),
                LocalBackend.factory(request.integer("threads", threads), false, loader),
                Shard.WHOLE,
                new RedoPolicy(request.flag("recompute"), request.flag("retry_failed"), functions));
        Run run = Run.perform(experiment, options, console);
        return Message.of("done")
                .with("report", run.report().toString())
                .with("table", TerminalTable.format(run.results()))
                .with("legend", Json.text(Legend.of(run.results())))
                .with("failed", run.summary().failed());
    }

    private FrameStream stream(Message request) throws IOException {
        String name = request.text("stream");
        FrameStream stream = streams.get(name);
        if (stream == null) {
            Console console = new Console(err, false, false);
            Optional<Path> file = request.path("file");
            stream = new FrameStream(
                    file.isPresent()
                            ? Experiment.readFrames(file.get(), catalog, console::warn)
                            : Experiment.parseFrames(
                                    request.text("experiment"), unwritten(request), catalog, console::warn),
                    Math.min(threads, MOST_DRAWING_THREADS),
                    console::warn);
            streams.put(name, stream);
        }
        if (streams.size() > KEPT_STREAMS) {
            Optional.ofNullable(streams.remove(streams.keySet().iterator().next()))
                    .ifPresent(FrameStream::close);
        }
        return stream;
    }

    private Message estimate(Message request) throws IOException {
        List<String> assignments = request.texts("settings");
        ModelOption model = new ModelOption(request.path("model"));
        EstimatorSetup setup = model.applyTo(
                EstimatorSetup.fromCommandLine(catalog, request.text("id"), assignments, home(request)),
                assignments,
                estimating);
        EstimateCommand.requireNoSideInformation(setup);
        Optional<Path> file = request.path("file");
        Frame frame = file.isPresent()
                ? FrameWaveforms.read(file.get(), catalog, estimating::warn)
                : FrameWaveforms.read(
                        ArrayFile.of("the frame", request.part("frame")), home(request), catalog, estimating::warn);
        EstimateAdvice advice = new EstimateAdvice(setup, frame, catalog);
        Applicability.refusal(setup, frame).ifPresent(reason -> {
            throw new InvalidInputException("not applicable: " + reason + "; " + advice.onRefusal());
        });
        try (EstimatorRunner runner =
                new EstimatorRunner(setup, model.file(), Double.POSITIVE_INFINITY, () -> false, estimating)) {
            runner.start();
            CallOutcome outcome = runner.estimate(EstimationRequest.builder(frame));
            if (outcome instanceof CallOutcome.Success success) {
                Applicability.caveat(setup, frame, success.estimate()).ifPresent(estimating::warn);
                SelfCheck check = new SelfCheck(success.estimate(), frame);
                if (check.verdict() == SelfCheck.Verdict.BAD) {
                    // Console.warn would drop the warning of a frame that reads like an earlier one's.
                    estimating.error("warning: " + advice.onBadEstimate(check, explained));
                }
                return Message.of("done").with("estimate", success.arrays(frame, check));
            }
            Throwable cause = ((CallOutcome.Failure) outcome).cause();
            return Message.of("error")
                    .with("text", setup.label() + " failed: " + Failures.describe(cause))
                    .with("status", ExitStatus.of(cause));
        }
    }
}

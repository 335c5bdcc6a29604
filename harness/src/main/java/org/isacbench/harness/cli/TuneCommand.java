package org.isacbench.harness.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Parameter;
import org.isacbench.harness.experiment.Experiment;
import org.isacbench.harness.experiment.ExperimentFile;
import org.isacbench.harness.io.AtomicFiles;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.plugins.PluginCatalog;
import org.isacbench.harness.run.Tuning;
import org.isacbench.harness.text.Formats;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Searches the estimators' parameters, and writes the experiment with the best. */
@Command(name = "tune", description = "Search each estimator's parameters with the same budget.")
final class TuneCommand extends PluginCommand {
    private static final Parameter<Integer> EVALUATIONS =
            Parameter.integer("evaluations", 20, 2, 10_000, "Candidates for each estimator");
    private static final List<Metric> TUNABLE = List.of(
            Metric.CHANNEL_NMSE,
            Metric.DATA_NMSE,
            Metric.GOSPA,
            Metric.TARGET_GOSPA,
            Metric.SER,
            Metric.BER,
            Metric.BLER,
            Metric.GOODPUT,
            Metric.RATE,
            Metric.USER_POSITION,
            Metric.TIME_OFFSET);
    private static final int MOST_DEFAULT_TRIALS = 20;

    @Parameters(paramLabel = "EXPERIMENT.yaml", description = "The experiment file.")
    private Path source = Path.of("");

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "Gets tuned.yaml and search/.")
    private Path out = Path.of("");

    @Option(names = "--evaluations", paramLabel = "N", description = "Candidates for each estimator (default: 20).")
    private int evaluations = EVALUATIONS.defaultValue();

    @Option(
            names = "--trials",
            paramLabel = "N",
            description = "Trials for each candidate and point (default: the file's, up to 20).")
    private @Nullable Integer trials;

    @Option(names = "--metric", paramLabel = "NAME", description = "What is optimised (default: channel_nmse_db).")
    private String metric = Metric.CHANNEL_NMSE.id();

    @Mixin
    private ExecutionOptions execution = new ExecutionOptions();

    TuneCommand(Environment environment) {
        super(environment);
    }

    @Override
    int execute(PluginCatalog catalog, Console console) throws IOException {
        ExperimentFile file = new ExperimentFile(source, catalog, console::warn);
        Path target = out.resolve("tuned.yaml");
        if (Files.exists(target) && Files.isSameFile(source, target)) {
            throw new InvalidInputException(source + ": the tuned file would overwrite it; use another --out");
        }
        Tuning tuning = new Tuning(
                file,
                EVALUATIONS.parse(evaluations),
                Objects.requireNonNullElse(trials, Math.min(file.experiment().trials(), MOST_DEFAULT_TRIALS)),
                metric(file.experiment()));
        List<Tuning.Search> searches =
                tuning.perform(out.resolve("search"), execution.backend(loaderType()), execution.redo(), console);
        write(target, tuning, searches, console);
        print(table(searches, tuning.metric()));
        print("Scores are from the tuning frames and flatter the best. For figures to quote, run " + target);
        boolean failed =
                searches.stream().flatMap(search -> search.best().stream()).anyMatch(best -> best.failed() > 0);
        return failed ? ExitStatus.FAILED : ExitStatus.DONE;
    }

    private Metric metric(Experiment experiment) {
        List<Metric> choices = Metric.including(Experiment.definitions(experiment.metrics())).stream()
                .filter(choice -> choice.isBuiltIn() ? TUNABLE.contains(choice) : choice.isRanked())
                .toList();
        List<String> ids = choices.stream().map(Metric::id).toList();
        return Metric.withId(
                Parameter.choice("metric", ids, "What is optimised").parse(metric), choices);
    }

    private void write(Path target, Tuning tuning, List<Tuning.Search> searches, Console console) throws IOException {
        List<Map<String, Object>> chosen = searches.stream()
                .map(search -> search.best().map(Tuning.Candidate::values).orElse(Map.of()))
                .toList();
        String text = "# Tuned for " + tuning.metric().id() + ": " + tuning.evaluations() + " evaluations of "
                + tuning.trials() + " trials at each point, on frames that no run uses.\n"
                + tuning.file().rewritten(tuning.file().experiment().name() + "-tuned", out, chosen);
        if (Files.exists(target) && !Arrays.equals(Files.readAllBytes(target), text.getBytes(StandardCharsets.UTF_8))) {
            Path earlier = out.resolve("tuned-1.yaml");
            for (int number = 2; Files.exists(earlier); number++) {
                earlier = out.resolve("tuned-" + number + ".yaml");
            }
            Files.move(target, earlier);
            console.say("The earlier " + target + " is now " + earlier + ".");
        }
        AtomicFiles.writeText(target, text);
    }

    private static String table(List<Tuning.Search> searches, Metric metric) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("estimator", "evaluations", "default " + metric.id(), "best", "failed", "settings"));
        for (Tuning.Search search : searches) {
            rows.add(search.best()
                    .map(best -> List.of(
                            search.label(),
                            String.valueOf(search.candidates().size()),
                            score(search.candidates().get(0)),
                            score(best),
                            String.valueOf(best.failed()),
                            Formats.assignments(best.values())))
                    .orElse(List.of(search.label(), "0", "-", "-", "-", "nothing to tune")));
        }
        return Formats.columns(rows);
    }

    private static String score(Tuning.Candidate candidate) {
        return Double.isNaN(candidate.score()) ? "-" : Formats.rounded(candidate.score(), 4);
    }
}

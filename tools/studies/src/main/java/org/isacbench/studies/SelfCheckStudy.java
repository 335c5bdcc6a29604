package org.isacbench.studies;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Estimate;
import org.isacbench.api.Frame;
import org.isacbench.api.Truth;
import org.isacbench.harness.execution.Diagnostics;
import org.isacbench.harness.execution.Replay;
import org.isacbench.harness.execution.Trial;
import org.isacbench.harness.experiment.EstimatorSetup;
import org.isacbench.harness.experiment.Experiment;
import org.isacbench.harness.experiment.SweepPoint;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.plugins.JpmsLoader;
import org.isacbench.harness.plugins.PluginCatalog;
import org.isacbench.harness.plugins.PluginLoader;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.scoring.selfcheck.SelfCheck;
import org.isacbench.scoring.selfcheck.SelfCheck.Verdict;

/** Holds the self-check's verdicts against the truth. Arguments: the folder of plugins, then experiment files. */
public final class SelfCheckStudy {
    private static final double THREE_DB = 2;

    static final Diagnostics QUIET = new Diagnostics() {
        @Override
        public void warn(String message) {}

        @Override
        public void trace(Throwable failure) {
            System.err.println(failure);
        }
    };

    private record Outcome(Verdict verdict, double snrDb, double error, double pilotError, double bound) {
        boolean isPoor() {
            return snrDb >= 0 && error > 1 / THREE_DB;
        }

        boolean isPoorOnPilots() {
            return isPoor() && pilotError > 1 / THREE_DB;
        }

        boolean isExact() {
            return error == 0;
        }

        boolean isNearBound() {
            return !isExact() && error <= THREE_DB * bound;
        }
    }

    private SelfCheckStudy() {}

    public static void main(String[] arguments) throws IOException {
        List<Outcome> all = new ArrayList<>();
        System.out.println("| Experiment | Poor on the pilots | Poor | Near the bound | Exact | Cannot tell |");
        System.out.println("|---|--:|--:|--:|--:|--:|");
        try (PluginLoader loader = new JpmsLoader()) {
            PluginCatalog catalog = catalog(loader, arguments[0]);
            for (String file : List.of(arguments).subList(1, arguments.length)) {
                Experiment experiment =
                        Experiment.read(Path.of(file), catalog, QUIET::warn).withoutWarmUp();
                List<Outcome> outcomes = new ArrayList<>();
                for (SweepPoint point : experiment.points()) {
                    for (int trial = 0; trial < experiment.trials(); trial++) {
                        outcomes.addAll(outcomes(experiment, new Trial(point, trial)));
                    }
                }
                System.out.println(row(experiment.name(), outcomes));
                all.addAll(outcomes);
            }
        }
        System.out.println(row("All", all));
    }

    static PluginCatalog catalog(PluginLoader loader, String folder) throws IOException {
        return PluginCatalog.load(loader, List.of(Path.of(folder)), QUIET::warn, QUIET::trace);
    }

    private static List<Outcome> outcomes(Experiment experiment, Trial trial) {
        Replay replay = new Replay(experiment, trial, QUIET);
        Frame frame = replay.drawn().frame();
        double bound = experiment.labels().contains("crb") ? error(replay.answer("crb")) : Double.NaN;
        double snrDb = trial.point().scenarioSettings().get("snr_db") instanceof Number snr ? snr.doubleValue() : 0;
        List<Outcome> outcomes = new ArrayList<>();
        for (EstimatorSetup estimator : experiment.estimators()) {
            Replay.Answer answer = replay.answer(estimator.label());
            answer.success()
                    .map(success -> success.estimate())
                    .ifPresent(estimate -> outcomes.add(new Outcome(
                            new SelfCheck(estimate, frame).verdict(),
                            snrDb,
                            error(answer),
                            pilotError(estimate, frame, replay.drawn().truth()),
                            bound)));
        }
        return outcomes;
    }

    private static double error(Replay.Answer answer) {
        Map<String, Double> values = answer.result().values();
        return values.getOrDefault(Metric.CHANNEL_NMSE.field(), Double.NaN);
    }

    /** Returns the error of the noiseless pilots that the estimate predicts, relative to their energy. */
    private static double pilotError(Estimate estimate, Frame frame, Truth truth) {
        ComplexCube actual = pilotsThrough(truth.channelBySymbol().orElse(List.of(truth.channel())), frame);
        ComplexCube found = pilotsThrough(estimate.channelBySymbol().orElse(List.of(estimate.channel())), frame);
        return found.squaredDistance(actual) / actual.energy();
    }

    private static ComplexCube pilotsThrough(List<ComplexCube> channels, Frame frame) {
        ComplexCube.Builder sum = ComplexCube.builder(frame.received().shape());
        for (int t = 0; t < frame.symbols(); t++) {
            ComplexCube h = channels.get(channels.size() == 1 ? 0 : t);
            for (int n = 0; n < frame.subcarriers(); n++) {
                for (int k = 0; k < frame.users(); k++) {
                    for (int m = 0; m < frame.antennas() && frame.hasPilot(t, n, k); m++) {
                        Complex heard = DrawnGrid.at(frame.pilots(), t, n, k).times(DrawnGrid.at(h, k, n, m));
                        sum.add(t, n, m, heard.re(), heard.im());
                    }
                }
            }
        }
        return sum.build();
    }

    private static String row(String name, List<Outcome> outcomes) {
        Stream<String> flagged = Stream.<Predicate<Outcome>>of(
                        Outcome::isPoorOnPilots, Outcome::isPoor, Outcome::isNearBound, Outcome::isExact)
                .map(kind -> count(
                        outcomes.stream().filter(kind).map(Outcome::verdict).toList(), Verdict.BAD));
        return "| " + name + " | " + String.join(" | ", flagged.toList()) + " | "
                + count(outcomes.stream().map(Outcome::verdict).toList(), Verdict.CANNOT_TELL) + " |";
    }

    static String count(List<Verdict> verdicts, Verdict verdict) {
        return verdicts.isEmpty() ? "" : Collections.frequency(verdicts, verdict) + " of " + verdicts.size();
    }
}

package org.isacbench.harness.run;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.isacbench.harness.execution.Backend;
import org.isacbench.harness.execution.ResultSink;
import org.isacbench.harness.execution.TrialOrder;
import org.isacbench.harness.experiment.Experiment;
import org.isacbench.harness.experiment.SweepPoint;

/** The results that a shard of an experiment lacks. It lists them as they are asked for, and keeps none. */
record MissingResults(Experiment experiment, Shard shard, Stock stock) {
    /** Knows the results that need no computing. */
    @FunctionalInterface
    interface Stock {
        boolean has(Map<String, Object> point, int trial, String label);
    }

    /** Orders trials up to a count, with the point varying fastest, so that an unfinished run covers the whole sweep. */
    Stream<TrialOrder> orders(int trials) {
        int points = experiment.points().size();
        List<String> labels = experiment.labels();
        return LongStream.range(0, (long) trials * points)
                .filter(number -> shard.has((int) (number / points)))
                .mapToObj(number -> order((int) (number % points), (int) (number / points), labels))
                .filter(order -> !order.labels().isEmpty());
    }

    private TrialOrder order(int point, int trial, List<String> labels) {
        Map<String, Object> swept = experiment.points().get(point).swept();
        return new TrialOrder(
                point,
                trial,
                labels.stream().filter(label -> !stock.has(swept, trial, label)).toList());
    }

    /** Says whether an estimator lacks a result at a point. */
    boolean isDue(SweepPoint point, String label) {
        return IntStream.range(0, experiment.trials())
                .anyMatch(trial -> shard.has(trial) && !stock.has(point.swept(), trial, label));
    }

    /** Returns the number of results to compute. */
    long size() {
        return orders(experiment.trials())
                .mapToLong(order -> order.labels().size())
                .sum();
    }

    /** Returns the number of results in the shard, whether computed or not. */
    long whole() {
        return IntStream.range(0, experiment.trials()).filter(shard::has).count()
                * experiment.points().size()
                * experiment.labels().size();
    }

    void announce(Progress progress) {
        long due = size();
        long whole = whole();
        if (due < whole) {
            progress.say("Resuming: " + (whole - due) + " of " + whole + " results are already there.");
        }
        progress.startProgress(due);
    }

    void perform(int trials, Backend backend, ResultSink sink, Progress progress) throws IOException {
        backend.run(orders(trials).iterator(), result -> {
            sink.accept(result);
            progress.advance();
        });
    }
}

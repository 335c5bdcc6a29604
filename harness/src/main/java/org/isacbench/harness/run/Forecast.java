package org.isacbench.harness.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.isacbench.harness.execution.Backend;
import org.isacbench.harness.execution.FrameSource;
import org.isacbench.harness.execution.Trial;
import org.isacbench.harness.execution.TrialOrder;
import org.isacbench.harness.experiment.Experiment;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.metrics.TrialResult;
import org.isacbench.harness.store.Provenance;
import org.isacbench.harness.store.Resumption;
import org.isacbench.harness.store.RunManifest;

/**
 * The work that a run has left, and about how long it will take.
 *
 * @param whole the results of the finished run or shard
 * @param seconds of wall time, with the backend's parallelism
 */
public record Forecast(Path folder, long whole, List<Share> shares, int parallelism, double seconds) {
    /** An estimator's probes are repeated while Java is compiling it, within these limits. */
    private static final int MOST_ROUNDS = 10;

    private static final double MOST_PROBING_S = 4;

    /**
     * The work of one estimator or bound.
     *
     * @param fault why a trial that was timed failed; empty if none did
     * @param cold whether Java was still compiling when it was last timed
     */
    public record Share(String label, long due, double seconds, String fault, boolean cold) {}

    /** Times a trial of each estimator at the first, middle and last point that it lacks. It writes nothing. */
    public static Forecast of(Experiment experiment, RunOptions options, Progress progress) throws IOException {
        RunManifest manifest = RunManifest.of(experiment);
        Provenance provenance = Provenance.of(experiment, manifest);
        Path folder = options.folder(experiment, provenance, progress);
        Resumption resumption = new Resumption(folder, provenance, options.redo());
        resumption.requireConsent();
        Tabulation stored = new Tabulation(manifest);
        if (experiment.controls().stop() != null) {
            for (int trials : stored.stages()) {
                stored.extendTo(trials, resumption::forEachKept);
            }
        }
        BlockErrorStops errors = new BlockErrorStops(manifest, options.shard(), resumption::forEachKept);
        MissingResults.Stock stock = (point, trial, label) ->
                stored.spares(point, trial) || errors.spares(point, trial) || resumption.has(point, trial, label);
        MissingResults workload = new MissingResults(experiment, options.shard(), stock);
        List<Share> shares = new ArrayList<>();
        Experiment trained = new Training(experiment, folder, progress).preview(workload::isDue);
        try (Backend backend = options.backend().open(trained, progress)) {
            for (String label : experiment.labels()) {
                shares.add(share(
                        new MissingResults(trained.restrictedTo(List.of(label)), options.shard(), stock), backend));
            }
            long frames = workload.orders(experiment.trials()).count();
            double seconds = shares.stream().mapToDouble(Share::seconds).sum()
                    + (frames == 0 ? 0 : (double) frames * frameSeconds(experiment, progress));
            int parallelism = (int) Math.max(1, Math.min(frames, backend.parallelism()));
            return new Forecast(folder, workload.whole(), shares, parallelism, seconds / parallelism);
        }
    }

    public long due() {
        return shares.stream().mapToLong(Share::due).sum();
    }

    private static Share share(MissingResults workload, Backend backend) throws IOException {
        Map<Integer, TrialOrder> firstOfPoint = new TreeMap<>();
        workload.orders(workload.experiment().trials())
                .forEach(order -> firstOfPoint.putIfAbsent(order.point(), order));
        List<TrialOrder> firsts = firstOfPoint.values().stream()
                .filter(order -> canRun(order, workload.experiment()))
                .toList();
        List<TrialOrder> probes = IntStream.of(0, firsts.size() / 2, firsts.size() - 1)
                .distinct()
                .filter(index -> !firsts.isEmpty())
                .mapToObj(firsts::get)
                .toList();
        double[] quickest = new double[probes.size()];
        Arrays.fill(quickest, Double.POSITIVE_INFINITY);
        String fault = "";
        boolean cold;
        long begun = System.nanoTime();
        int rounds = 0;
        do {
            cold = false;
            for (int i = 0; i < probes.size(); i++) {
                List<TrialResult> results = new ArrayList<>();
                long start = System.nanoTime();
                backend.run(List.of(probes.get(i)).iterator(), results::add);
                TrialResult result = results.get(0);
                // Bounds and failures have no run time of their own.
                double seconds =
                        result.values().getOrDefault(Metric.RUNTIME.field(), (System.nanoTime() - start) / 1e9);
                quickest[i] = Math.min(quickest[i], seconds);
                cold |= result.values().containsKey(Metric.COLD);
                fault = result.status() == TrialResult.Status.FAILED ? result.reason() : fault;
            }
        } while (cold && ++rounds < MOST_ROUNDS && (System.nanoTime() - begun) / 1e9 < MOST_PROBING_S);
        long due = workload.size();
        double seconds = (double) due * Arrays.stream(quickest).average().orElse(0);
        return new Share(workload.experiment().labels().get(0), due, seconds, fault, cold);
    }

    private static boolean canRun(TrialOrder order, Experiment alone) {
        return alone.estimators().stream()
                .allMatch(setup -> setup.trainer().isEmpty()
                        || setup.modelAt(order.in(alone).point()).exists());
    }

    private static double frameSeconds(Experiment experiment, Progress progress) {
        FrameSource frames = new FrameSource(experiment.seed(), progress);
        Trial trial = new Trial(experiment.points().get(experiment.points().size() / 2), 0);
        // The first draw includes creating the channel model.
        frames.draw(trial);
        long start = System.nanoTime();
        frames.draw(trial);
        return (System.nanoTime() - start) / 1e9;
    }
}

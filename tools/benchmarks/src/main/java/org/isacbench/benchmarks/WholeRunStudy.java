package org.isacbench.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.atomic.DoubleAdder;
import org.isacbench.harness.io.Folders;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.store.StoredRun;

/** The run command from start to exit, as a user waits for it: the harness's share, and the gain of a second thread. */
final class WholeRunStudy {
    private record Times(double wallS, double estimatorsS) {}

    private WholeRunStudy() {}

    static void run(boolean smoke) throws IOException, InterruptedException {
        MarkdownTable.head(
                "Experiment", "Trials", "1 thread, s", "In estimators, s", "Overhead", "2 threads, s", "Speed-up");
        if (smoke) {
            compare("pair.yaml", 1);
            return;
        }
        compare("sweep.yaml", 100);
        compare("pair.yaml", 1000);
        compare("pair.yaml", 100);
    }

    private static void compare(String experiment, int trials) throws IOException, InterruptedException {
        Times one = measure(experiment, trials, 1);
        Times two = measure(experiment, trials, 2);
        MarkdownTable.row(
                "`" + experiment + "`",
                Integer.toString(trials),
                MarkdownTable.number(one.wallS()),
                MarkdownTable.number(one.estimatorsS()),
                MarkdownTable.number(100 * (1 - one.estimatorsS() / one.wallS())) + "%",
                MarkdownTable.number(two.wallS()),
                String.format(Locale.ROOT, "%.2f ×", one.wallS() / two.wallS()));
    }

    private static Times measure(String experiment, int trials, int threads) throws IOException, InterruptedException {
        Path scratch = Files.createTempDirectory("isacbench-study");
        Path log = scratch.resolve("log.txt");
        Path out = scratch.resolve("run");
        ProcessBuilder command = new ProcessBuilder(
                        Checkout.file("distribution/target/isacbench/bin/isacbench")
                                .toString(),
                        "run",
                        Checkout.file("tools/benchmarks/" + experiment).toString(),
                        "--trials=" + trials,
                        "--threads=" + threads,
                        "--out=" + out)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        long start = System.nanoTime();
        if (command.start().waitFor() != 0) {
            throw new IOException("the run of " + experiment + " failed; see " + log);
        }
        double wallS = (System.nanoTime() - start) / 1e9;
        DoubleAdder estimatorsS = new DoubleAdder();
        StoredRun.read(out)
                .forEach(result -> estimatorsS.add(result.values().getOrDefault(Metric.RUNTIME.field(), 0.0)));
        Folders.delete(scratch);
        return new Times(wallS, estimatorsS.sum());
    }
}

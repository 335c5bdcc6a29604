package org.isacbench.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.isacbench.api.JointEstimatorProvider;
import org.isacbench.api.Settings;
import org.isacbench.harness.plugins.Plugin;
import org.isacbench.numerics.linear.KernelBenchmark;
import org.isacbench.simulation.PluginKind;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the JMH benchmarks, each case in a JVM of its own. */
final class JmhStudies {
    private JmhStudies() {}

    static void kernels(boolean smoke) throws RunnerException {
        MarkdownTable.head("GFLOP/s", "Vector API", "Row fallback", "ojAlgo");
        List<ProductShape> products = List.of(
                ProductShape.BEAMS, ProductShape.CHANNEL_ON_DATA, ProductShape.DELAY_GRAM, ProductShape.COVARIANCE);
        for (ProductShape product : smoke ? products.subList(0, 1) : products) {
            List<String> cells = new ArrayList<>(List.of(product.label()));
            for (String method : List.of("vector", "rows", "ojAlgo")) {
                RunResult result = measure(options(KernelBenchmark.class.getName() + "." + method, 1200, 800, smoke)
                        .param("product", product.name()));
                cells.add(MarkdownTable.number(
                        product.flops() * result.getPrimaryResult().getScore()));
            }
            MarkdownTable.row(cells);
        }
    }

    static void frames(boolean smoke) throws RunnerException {
        List<String> stages = new ArrayList<>(List.of(TrialStage.SYNTHESIS, TrialStage.SCORING));
        Checkout.plugins().all(PluginKind.JOINT_ESTIMATOR).stream()
                .filter(plugin ->
                        smoke ? plugin.id().equals("ls") : !plugin.id().equals("external"))
                .filter(plugin -> needsNoTraining(plugin.provider()))
                .map(Plugin::id)
                .forEach(stages::add);
        MarkdownTable.head("Stage", "CPU ms", "MB allocated");
        for (String stage : stages) {
            boolean small = stage.equals(TrialStage.SYNTHESIS) || stage.equals(TrialStage.SCORING);
            RunResult result = measure(options(FrameBenchmark.class.getName(), small ? 1500 : 5000, 1500, smoke)
                    .param("stage", stage)
                    .addProfiler(GCProfiler.class));
            MarkdownTable.row(
                    small ? stage : "`" + stage + "`",
                    MarkdownTable.number(score(result, "cpuNanos") / score(result, "frames") / 1e6),
                    MarkdownTable.number(score(result, "gc.alloc.rate.norm") / 1e6));
        }
    }

    private static boolean needsNoTraining(JointEstimatorProvider provider) {
        return provider.trainer(Settings.of(provider.parameters(), Map.of())).isEmpty();
    }

    private static double score(RunResult result, String name) {
        return Objects.requireNonNull(result.getSecondaryResults().get(name)).getScore();
    }

    private static ChainedOptionsBuilder options(String benchmark, int warmUpMs, int measuredMs, boolean smoke) {
        return new OptionsBuilder()
                .include(benchmark)
                .forks(smoke ? 0 : 1)
                .warmupIterations(smoke ? 0 : 1)
                .warmupTime(TimeValue.milliseconds(warmUpMs))
                .measurementIterations(1)
                .measurementTime(TimeValue.milliseconds(smoke ? 1 : measuredMs))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
    }

    private static RunResult measure(ChainedOptionsBuilder options) throws RunnerException {
        return new Runner(options.build()).runSingle();
    }
}

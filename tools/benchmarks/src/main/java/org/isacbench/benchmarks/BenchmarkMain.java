package org.isacbench.benchmarks;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.runner.RunnerException;

/** Runs the studies that the command line names. */
public final class BenchmarkMain {
    private static final List<String> STUDIES =
            List.of("decoder", "fourier", "frames", "growth", "kernels", "numpy", "prbs", "runs", "users");

    private BenchmarkMain() {}

    public static void main(String[] arguments) throws IOException, InterruptedException, RunnerException {
        List<String> studies = new ArrayList<>(List.of(arguments));
        boolean smoke = studies.remove("--smoke");
        if (studies.isEmpty() || !STUDIES.containsAll(studies)) {
            System.err.println("Usage: tools/benchmarks/run [--smoke] STUDY...\nThe studies are "
                    + String.join(", ", STUDIES) + ". --smoke only shows that they work; its figures mean nothing.");
            System.exit(2);
        }
        System.setOut(new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8));
        System.out.println("Java " + Runtime.version() + " on "
                + Runtime.getRuntime().availableProcessors() + " cores of " + System.getProperty("os.arch"));
        for (String study : studies) {
            switch (study) {
                case "decoder" -> DecoderStudy.run(smoke);
                case "fourier" -> FourierStudy.run(smoke);
                case "frames" -> JmhStudies.frames(smoke);
                case "growth" -> GrowthStudy.run(smoke);
                case "kernels" -> JmhStudies.kernels(smoke);
                case "prbs" -> ScalingStudy.prbs(smoke);
                case "users" -> ScalingStudy.users(smoke);
                case "runs" -> WholeRunStudy.run(smoke);
                default -> NumpyStudy.run(smoke);
            }
        }
    }
}

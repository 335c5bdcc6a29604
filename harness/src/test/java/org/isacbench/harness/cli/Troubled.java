package org.isacbench.harness.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.isacbench.api.JointEstimator;
import org.isacbench.api.JointEstimatorProvider;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;

/** An estimator that misbehaves on the trials whose random stream starts with true, and answers zero on the rest. */
final class Troubled implements JointEstimatorProvider {
    private static final Parameter<String> TROUBLE = Parameter.choice(
            "trouble", List.of("none", "hangs", "hoards", "exits", "cold", "waits", "logs"), "What it does");
    private static final Parameter<String> FOLDER = Parameter.path("folder", ".", "Where it leaves its process id");
    private static final Parameter<List<String>> COMMAND = Parameter.texts("command", List.of(), "Never run");

    @Override
    public String id() {
        return "troubled";
    }

    @Override
    public String description() {
        return "A fake";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(TROUBLE, FOLDER, COMMAND);
    }

    @Override
    public Optional<List<Path>> inputFiles(Settings settings) {
        Path folder = Path.of(settings.get(FOLDER));
        return settings.get(TROUBLE).equals("logs")
                ? Optional.of(List.of(folder.resolve("log.txt"), folder.resolve("weights.bin")))
                : Optional.empty();
    }

    @Override
    public JointEstimator create(Settings settings) {
        Path folder = Path.of(settings.get(FOLDER));
        AtomicInteger calls = new AtomicInteger();
        return request -> {
            String trouble = settings.get(TROUBLE);
            if (trouble.equals("cold") || request.random().nextBoolean()) {
                misbehave(trouble, folder, calls.getAndIncrement());
            }
            if (trouble.equals("logs")) {
                log(folder.resolve("log.txt"));
            }
            return FakePlugins.zeros(request.frame()).build();
        };
    }

    private static void log(Path file) {
        try {
            Files.writeString(file, "called\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void misbehave(String trouble, Path folder, int call) {
        switch (trouble) {
            case "hangs" -> waitWhile(folder, folder);
            case "waits" -> waitWhile(folder.resolve("gate"), folder);
            case "hoards" -> Arrays.setAll(new long[1 << 10][], index -> new long[1 << 15]);
            case "exits" -> System.exit(7);
            case "cold" -> Arrays.fill(new byte[call == 0 ? 30_000_000 : 1_000_000], (byte) 1);
            default -> {}
        }
    }

    /** Ignores interrupts and cancellation, and ends at the latest with the test's folder. */
    private static void waitWhile(Path path, Path folder) {
        try {
            Files.writeString(folder.resolve(ProcessHandle.current().pid() + ".pid"), "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        while (Files.exists(path)) {
            Thread.interrupted();
            LockSupport.parkNanos(20_000_000);
        }
    }
}

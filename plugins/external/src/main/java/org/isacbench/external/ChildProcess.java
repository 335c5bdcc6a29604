package org.isacbench.external;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A running program, and the private folder through which it is spoken to. */
final class ChildProcess implements AutoCloseable {
    private static final int POLL_MS = 2;
    private static final int MAX_MESSAGE_BYTES = 256;
    private static final int PATIENCE_S = 5;

    private final Path exchange;
    private final Watchdog watchdog;
    private final Process process;
    private final OutputTail output;

    private ChildProcess(Path exchange, Watchdog watchdog, Process process, boolean showOutput) {
        this.exchange = exchange;
        this.watchdog = watchdog;
        this.process = process;
        output = new OutputTail(process.getInputStream(), showOutput);
    }

    static ChildProcess start(ProgramCommand program) {
        Runnable undo = () -> {};
        try {
            Path exchange = Files.createTempDirectory("isacbench-external-").toAbsolutePath();
            undo = () -> remove(exchange);
            Watchdog watchdog = new Watchdog(exchange);
            undo = () -> {
                watchdog.release();
                remove(exchange);
            };
            ChildProcess child = new ChildProcess(exchange, watchdog, program.start(exchange), program.showOutput());
            undo = child::close;
            watchdog.watch(child.process, child::close);
            // A dead child's id may be reused, so the watchdog must not keep it.
            var unused = child.process.onExit().thenRun(watchdog::release);
            child.process.getOutputStream().close();
            undo = () -> {};
            return child;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            undo.run();
        }
    }

    Path file(String name) {
        return exchange.resolve(name);
    }

    boolean isAlive() {
        return process.isAlive();
    }

    /** Waits for a file that holds a whole line, removes it and returns the line. */
    String await(String name, double timeoutS, String timeoutName, Runnable checkCancelled) throws IOException {
        long start = System.nanoTime();
        Path file = file(name);
        try {
            while (true) {
                checkCancelled.run();
                if (process.waitFor(POLL_MS, TimeUnit.MILLISECONDS)) {
                    throw new IOException("it ended with exit status " + process.exitValue());
                }
                String message = Files.exists(file) ? startOf(file) : "";
                if (message.endsWith("\n")) {
                    // Windows refuses while the child has it open; it then goes with the folder.
                    file.toFile().delete();
                    return message.strip();
                }
                if ((System.nanoTime() - start) / 1e9 > timeoutS) {
                    throw new IOException("it gave no answer within " + timeoutS + " s (" + timeoutName + ")");
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the estimate was interrupted");
        }
    }

    private static String startOf(Path file) throws IOException {
        try (var in = Files.newInputStream(file)) {
            return new String(in.readNBytes(MAX_MESSAGE_BYTES), StandardCharsets.UTF_8);
        }
    }

    /** Ends the child, and returns an error that has its last output. */
    IllegalStateException fail(String when, Exception cause) {
        String problem = process.isAlive()
                ? String.valueOf(cause.getMessage())
                        .replace(exchange + exchange.getFileSystem().getSeparator(), "")
                : "it ended with exit status " + process.exitValue();
        close();
        String last = output.last();
        return new IllegalStateException(
                "the program failed " + when + ": " + problem
                        + (last.isEmpty()
                                ? ". It printed nothing"
                                : ". Its last output:\n" + last.replaceAll("(?m)^", "  | ")),
                cause);
    }

    @Override
    public void close() {
        List<ProcessHandle> family = process.isAlive() ? process.descendants().toList() : List.of();
        watchdog.release();
        // Unlike Process.destroy, this leaves the output to be read.
        process.toHandle().destroyForcibly();
        family.forEach(ProcessHandle::destroyForcibly);
        try {
            process.waitFor(PATIENCE_S, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        remove(exchange);
    }

    private static void remove(Path folder) {
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        } catch (IOException | UncheckedIOException e) {
            // The watchdog was first.
        }
    }
}

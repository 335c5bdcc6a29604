package org.isacbench.harness.execution;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import org.isacbench.harness.store.Json;

/** A running {@link TrialServer}, started with this JVM's options. */
final class ChildJvm implements AutoCloseable {
    /** Agents would clash over their ports. */
    private static final Pattern AGENT = Pattern.compile("-(agent(lib|path)|javaagent|Xrun|Dcom.sun.management.jmx).*");

    private static final Pattern HEAP_SIZE = Pattern.compile("-Xm[xsn].*|-XX:\\w*(HeapSize|NewSize|NewRatio)=.*");
    private static final long PATIENCE_MS = 5000;
    private static final long POLL_MS = 100;

    private final Process process;
    private final Writer orders;
    private final BlockingQueue<ChildMessage> messages = new LinkedBlockingQueue<>();

    ChildJvm(int memoryLimitMb) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command(memoryLimitMb));
        // Their options are in the command already.
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        process = builder.start();
        orders = process.outputWriter(StandardCharsets.UTF_8);
        drain(process.inputReader(StandardCharsets.UTF_8), true);
        drain(process.errorReader(), false);
    }

    private static List<String> command(int memoryLimitMb) throws IOException {
        List<String> words = new ArrayList<>();
        words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        words.addAll(options(ManagementFactory.getRuntimeMXBean().getInputArguments(), memoryLimitMb));
        words.addAll(List.of("--class-path", classPath(), TrialServer.class.getName()));
        return words;
    }

    /** Returns the parent's options that suit a child. A memory limit replaces all that shape the parent's heap. */
    static List<String> options(List<String> ofParent, int memoryLimitMb) {
        List<String> words = new ArrayList<>();
        ofParent.stream()
                .filter(option -> !AGENT.matcher(option).matches())
                .filter(option ->
                        memoryLimitMb == 0 || !HEAP_SIZE.matcher(option).matches())
                .forEach(words::add);
        if (memoryLimitMb > 0) {
            words.add("-Xmx" + memoryLimitMb + "m");
        }
        return words;
    }

    /** On a Spark executor the harness is not on Java's class path, but in a class loader of its own. */
    private static String classPath() throws IOException {
        if (!(TrialServer.class.getClassLoader() instanceof URLClassLoader loader)) {
            return System.getProperty("java.class.path");
        }
        List<String> entries = new ArrayList<>();
        for (URL url : loader.getURLs()) {
            try {
                entries.add(Path.of(url.toURI()).toString());
            } catch (URISyntaxException e) {
                throw new IOException("cannot find the jar " + url, e);
            }
        }
        return String.join(File.pathSeparator, entries);
    }

    private void drain(BufferedReader stream, boolean hasMessages) {
        Thread reader = new Thread(
                () -> {
                    try (stream) {
                        for (String line = stream.readLine(); line != null; line = stream.readLine()) {
                            Optional<ChildMessage> message = hasMessages ? ChildMessage.in(line) : Optional.empty();
                            if (message.isPresent()) {
                                messages.add(message.get());
                            } else if (!line.startsWith("WARNING: Using incubator modules")) {
                                System.err.println(line);
                            }
                        }
                    } catch (IOException e) {
                        // The pipe was closed with the process, perhaps within a line.
                    } finally {
                        if (hasMessages) {
                            messages.add(new ChildMessage(ChildMessage.Kind.END, ""));
                        }
                    }
                },
                "child-output");
        reader.setDaemon(true);
        reader.start();
    }

    void send(Object value) {
        try {
            orders.write(Json.text(value) + "\n");
            orders.flush();
        } catch (IOException e) {
            // The process has ended, which the next message says.
        }
    }

    /**
     * Returns the next message, or none if the JVM is silent for too long.
     *
     * @throws CancellationException if the work is no longer wanted
     */
    Optional<ChildMessage> receive(double silenceS, BooleanSupplier cancelled) {
        try {
            // Polls are counted instead of reading a clock, which would run on while the whole job is suspended.
            for (long polls = 0; polls * POLL_MS < silenceS * 1000; polls++) {
                if (cancelled.getAsBoolean()) {
                    throw new CancellationException("the estimate was cancelled");
                }
                boolean ended = !process.isAlive();
                ChildMessage message = messages.poll(ended ? 10 * POLL_MS : POLL_MS, TimeUnit.MILLISECONDS);
                if (message != null || ended) {
                    return Optional.of(
                            Objects.requireNonNullElse(message, new ChildMessage(ChildMessage.Kind.END, "")));
                }
            }
            return Optional.empty();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the estimate was interrupted");
        }
    }

    /** Ends the JVM if it still runs, and returns its exit status. */
    int exitStatus() {
        close();
        return process.isAlive() ? -1 : process.exitValue();
    }

    /** Lets the JVM close its estimator, then ends what is left of it and of the processes that it started. */
    @Override
    public void close() {
        List<ProcessHandle> family = process.isAlive() ? process.descendants().toList() : List.of();
        try {
            orders.close();
        } catch (IOException e) {
            // The process has ended.
        }
        awaitEnd();
        process.destroyForcibly();
        family.forEach(ProcessHandle::destroyForcibly);
        awaitEnd();
    }

    private void awaitEnd() {
        try {
            process.waitFor(PATIENCE_MS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}

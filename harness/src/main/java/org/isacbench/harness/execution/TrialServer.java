package org.isacbench.harness.execution;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.UnaryOperator;
import org.isacbench.api.InvalidInputException;
import org.isacbench.harness.experiment.Experiment;
import org.isacbench.harness.plugins.PluginLoader;
import org.isacbench.harness.store.Json;
import org.isacbench.harness.store.ResultLines;
import org.isacbench.harness.text.Failures;

/** The main class of an estimator's own JVM. It ends with its standard input, so it cannot outlive a killed run. */
public final class TrialServer implements Diagnostics {
    /** The exit status when not even a failure could be reported for lack of memory. */
    static final int OUT_OF_MEMORY = 113;

    private static final long HEARTBEAT_MS = 1000;
    private static final long PATIENCE_MS = 3000;

    private final PrintStream out;
    private final BlockingQueue<String> lines = new LinkedBlockingQueue<>();
    private volatile boolean dismissed;

    private TrialServer(PrintStream out) {
        this.out = out;
    }

    public static void main(String[] args) throws IOException, InterruptedException {
        TrialServer server = new TrialServer(new PrintStream(System.out, true, StandardCharsets.UTF_8));
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        System.setOut(System.err);
        System.setIn(InputStream.nullInputStream());
        try {
            Thread worker = new Thread(server::serve, "worker");
            worker.start();
            new Thread(server::beat, "heartbeat").start();
            in.lines().forEach(server.lines::add);
            server.dismissed = true;
            server.lines.add("");
            worker.join(PATIENCE_MS);
            ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
        } finally {
            Runtime.getRuntime().halt(server.dismissed ? 0 : OUT_OF_MEMORY);
        }
    }

    private void serve() {
        try {
            RemoteSetup remoteSetup = Json.parse(lines.take(), RemoteSetup.class);
            try (PluginLoader loader = remoteSetup.openLoader()) {
                serve(remoteSetup.resolve(loader, UnaryOperator.identity()));
            }
        } catch (InvalidInputException e) {
            send(ChildMessage.Kind.REFUSED, Failures.describe(e));
        } catch (OutOfMemoryError e) {
            Runtime.getRuntime().halt(OUT_OF_MEMORY);
        } catch (Exception | Error e) {
            trace(e);
            send(ChildMessage.Kind.BROKEN, Failures.describe(e));
        }
    }

    private void serve(Experiment experiment) throws IOException, InterruptedException {
        try (LocalTrials trials = new LocalTrials(experiment, () -> dismissed, this)) {
            trials.start(experiment.labels());
            send(ChildMessage.Kind.READY, "");
            for (String line = lines.take(); !dismissed; line = lines.take()) {
                trials.run(
                        Json.parse(line, TrialOrder.class),
                        result -> send(ChildMessage.Kind.RESULT, ResultLines.format(result)));
            }
        }
    }

    private void beat() {
        while (!dismissed) {
            try {
                Thread.sleep(HEARTBEAT_MS);
                send(ChildMessage.Kind.ALIVE, "");
            } catch (InterruptedException | OutOfMemoryError e) {
                // A missed beat does no harm.
            }
        }
    }

    private void send(ChildMessage.Kind kind, String text) {
        out.println(new ChildMessage(kind, text).line());
    }

    @Override
    public void warn(String message) {
        send(ChildMessage.Kind.WARNING, message);
    }

    @Override
    public void trace(Throwable failure) {
        if (failure instanceof OutOfMemoryError) {
            send(ChildMessage.Kind.SPOILT, "");
        }
        StringWriter text = new StringWriter();
        failure.printStackTrace(new PrintWriter(text));
        send(ChildMessage.Kind.TRACE, text.toString());
    }

    @Override
    public void abandoned(String label) {
        send(ChildMessage.Kind.SPOILT, "");
    }
}

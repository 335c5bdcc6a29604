package org.isacbench.spark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.isacbench.api.InvalidInputException;
import org.isacbench.harness.execution.Backend;
import org.isacbench.harness.execution.LocalBackend;
import org.isacbench.harness.execution.TrialOrder;
import org.isacbench.harness.experiment.Experiment;
import org.isacbench.harness.plugins.PluginLoader;
import org.isacbench.harness.text.Failures;

/** An experiment on one executor. It is static, so that plugins stay loaded and warm from one task to the next. */
final class ExecutorSession {
    private static final Map<String, ExecutorSession> OPEN = new HashMap<>();

    private final UnpackedArchive unpacked;
    private final PluginLoader loader;
    private final Experiment experiment;
    private final Backend.Factory backends;
    private final Queue<ExecutorCore> idle = new ConcurrentLinkedQueue<>();

    private ExecutorSession(UnpackedArchive unpacked) throws IOException {
        this.unpacked = unpacked;
        loader = unpacked.contents().remoteSetup().openLoader();
        try {
            experiment = unpacked.contents().remoteSetup().resolve(loader, unpacked::here);
        } catch (InvalidInputException e) {
            loader.close();
            throw new InvalidInputException("on an executor: " + unpacked.inDriversTerms(Failures.describe(e)), e);
        }
        backends = LocalBackend.factory(1, unpacked.contents().isolate(), loader.getClass());
    }

    static synchronized ExecutorSession of(Path archive) throws IOException {
        String name = archive.getFileName().toString();
        ExecutorSession session = OPEN.get(name);
        if (session == null) {
            session = new ExecutorSession(UnpackedArchive.unpack(archive));
            OPEN.put(name, session);
            Runtime.getRuntime().addShutdownHook(new Thread(() -> close(name)));
        }
        return session;
    }

    /** Closes the estimators and plugins of an archive, if this JVM has any. */
    static synchronized void close(String archiveName) {
        ExecutorSession session = OPEN.remove(archiveName);
        if (session != null) {
            for (ExecutorCore core = session.idle.poll(); core != null; core = session.idle.poll()) {
                core.close();
            }
            session.loader.close();
        }
    }

    /** Computes orders for about so long. It is safe for many threads. */
    TaskReply perform(List<TrialOrder> orders, double limitS) throws IOException {
        ExecutorCore core = idle.poll();
        if (core == null) {
            core = new ExecutorCore(experiment, backends, unpacked::inDriversTerms);
        }
        try {
            return core.perform(orders, limitS);
        } finally {
            idle.add(core);
        }
    }
}

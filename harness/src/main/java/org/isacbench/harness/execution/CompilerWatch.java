package org.isacbench.harness.execution;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Tells when an estimator's time is steady: once Java's compiler has had little to do for a while. The times themselves
 * would mislead, since they rest on plateaus while the compiler works through its queue.
 */
final class CompilerWatch {
    /** The compiler books its time when a method is done, and one method can take a second. */
    private static final double WINDOW_S = 2;

    private static final double QUIET_SHARE = 0.25;

    private final Supplier<Meters> meters;
    private @Nullable Meters start;
    private boolean steady;

    /** What the whole JVM has spent. */
    record Meters(double wallS, double cpuS, double compilingS) {
        static Meters now() {
            double wallS = System.nanoTime() / 1e9;
            long cpuNanos = ManagementFactory.getOperatingSystemMXBean() instanceof OperatingSystemMXBean system
                    ? system.getProcessCpuTime()
                    : -1;
            CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
            boolean known = compiler != null && compiler.isCompilationTimeMonitoringSupported();
            return new Meters(
                    wallS, cpuNanos < 0 ? wallS : cpuNanos / 1e9, known ? compiler.getTotalCompilationTime() / 1e3 : 0);
        }
    }

    CompilerWatch(Supplier<Meters> meters) {
        this.meters = meters;
    }

    /** Says whether the time is steady. Ask before each call of the estimator; the first asking starts the watch. */
    boolean isSteady() {
        if (steady) {
            return true;
        }
        Meters now = meters.get();
        if (start == null) {
            start = now;
        }
        // An isolated JVM waits for the others' turns, in which its compiler has no work however cold the code is.
        double activeS = Math.min(now.wallS() - start.wallS(), now.cpuS() - start.cpuS());
        if (activeS >= WINDOW_S) {
            steady = now.compilingS() - start.compilingS() < QUIET_SHARE * activeS;
            start = now;
        }
        return steady;
    }
}

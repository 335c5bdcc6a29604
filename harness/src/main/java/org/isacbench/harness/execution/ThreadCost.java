package org.isacbench.harness.execution;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.LinkedHashMap;
import java.util.Map;
import org.isacbench.harness.metrics.Metric;

/**
 * What one thread has spent.
 *
 * @param cpuS NaN if it is not known
 * @param allocatedBytes on the heap, whether freed since or not; NaN if it is not known
 */
public record ThreadCost(double wallS, double cpuS, double allocatedBytes) {
    static final ThreadCost NONE = new ThreadCost(0, 0, 0);

    private static final long ORIGIN_NANOS = System.nanoTime();
    private static final java.lang.management.ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    /** Reads the calling thread's meters, of which only differences mean something. */
    static ThreadCost now() {
        long cpuNanos = THREADS.isCurrentThreadCpuTimeSupported() ? THREADS.getCurrentThreadCpuTime() : -1;
        long bytes = THREADS instanceof ThreadMXBean meter && meter.isThreadAllocatedMemorySupported()
                ? meter.getCurrentThreadAllocatedBytes()
                : -1;
        return new ThreadCost(
                (System.nanoTime() - ORIGIN_NANOS) / 1e9,
                cpuNanos < 0 ? Double.NaN : cpuNanos / 1e9,
                bytes < 0 ? Double.NaN : (double) bytes);
    }

    ThreadCost plus(ThreadCost other) {
        return new ThreadCost(wallS + other.wallS, cpuS + other.cpuS, allocatedBytes + other.allocatedBytes);
    }

    ThreadCost minus(ThreadCost other) {
        return new ThreadCost(
                Math.max(0, wallS - other.wallS),
                Math.max(0, cpuS - other.cpuS),
                Math.max(0, allocatedBytes - other.allocatedBytes));
    }

    /** Returns the CPU time and the allocation, where known, by {@link Metric#field}. */
    Map<String, Double> resources() {
        Map<String, Double> values = new LinkedHashMap<>();
        values.put(Metric.CPU_TIME.field(), cpuS);
        values.put(Metric.ALLOCATED.field(), allocatedBytes);
        values.values().removeIf(value -> value.isNaN());
        return values;
    }
}

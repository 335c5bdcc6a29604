package org.isacbench.benchmarks;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.lang.ref.Reference;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/** Reads what work costs. */
final class Meters {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private Meters() {}

    /** Returns the calling thread's CPU time, which other processes disturb less than they do the wall clock. */
    static long cpuNanos() {
        return THREADS.getCurrentThreadCpuTime();
    }

    static long allocatedBytes() {
        return THREADS.getCurrentThreadAllocatedBytes();
    }

    /** Collects the garbage, and returns what is left. */
    static long liveBytes() {
        System.gc();
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .map(MemoryPoolMXBean::getCollectionUsage)
                .mapToLong(MemoryUsage::getUsed)
                .sum();
    }

    /** Returns the most that is live at collections that interrupt the work, and at one with its inputs and result. */
    static long peakLiveBytes(Supplier<Object> work, long intervalNanos) {
        CompletableFuture<Object> result = CompletableFuture.supplyAsync(work);
        try {
            long peak = 0;
            while (!result.isDone()) {
                LockSupport.parkNanos(intervalNanos);
                peak = Math.max(peak, liveBytes());
            }
            return Math.max(peak, liveBytes());
        } finally {
            result.join();
            Reference.reachabilityFence(work);
        }
    }
}

package org.isacbench.harness.execution;

import java.io.IOException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.isacbench.harness.experiment.TrialControls;
import org.isacbench.harness.text.Failures;

/**
 * Keeps one thread's appetite from failing another's trial. A step that runs out of memory is repeated while no other
 * step runs, and only that attempt counts. The state is static because the heap is.
 */
final class SharedHeap {
    private static final ReadWriteLock TURNS = new ReentrantReadWriteLock(true);

    private SharedHeap() {}

    /** Work that can be repeated. */
    @FunctionalInterface
    interface Step<T> {
        T perform() throws IOException;
    }

    static <T> T use(Step<T> step) throws IOException {
        try {
            return holding(TURNS.readLock(), step);
        } catch (OutOfMemoryError e) {
            return holding(TURNS.writeLock(), step);
        }
    }

    private static <T> T holding(Lock lock, Step<T> step) throws IOException {
        lock.lock();
        try {
            return step.perform();
        } finally {
            lock.unlock();
        }
    }

    static String describe(OutOfMemoryError failure, TrialControls controls) {
        return controls.memoryLimitMb() > 0
                ? "out of memory at the limit of " + controls.memoryLimitMb() + " MB (memory_limit_mb)"
                : Failures.describe(failure);
    }
}

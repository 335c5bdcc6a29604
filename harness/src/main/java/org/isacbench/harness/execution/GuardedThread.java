package org.isacbench.harness.execution;

import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;

/** A thread for a plugin's code, which its caller can stop waiting for. It never keeps Java from exiting. */
final class GuardedThread {
    private static final long POLL_NANOS = 100_000_000L;

    private final ExecutorService executor;

    GuardedThread(String name) {
        executor = Executors.newSingleThreadExecutor(work -> {
            Thread thread = new Thread(work, name);
            thread.setDaemon(true);
            return thread;
        });
    }

    /**
     * Runs some work on the thread. It is still running after any exception but an {@link ExecutionException}.
     *
     * @throws CancellationException if the work is no longer wanted
     */
    <T> T call(Callable<T> work, double limitS, BooleanSupplier cancelled) throws ExecutionException, TimeoutException {
        Future<T> answer = executor.submit(work);
        long start = System.nanoTime();
        while (!cancelled.getAsBoolean()) {
            double leftNanos = limitS * 1e9 - (double) (System.nanoTime() - start);
            try {
                return answer.get((long) Math.min(POLL_NANOS, leftNanos), TimeUnit.NANOSECONDS);
            } catch (TimeoutException e) {
                if (leftNanos <= POLL_NANOS) {
                    throw e;
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                break;
            }
        }
        throw new CancellationException("the estimate was cancelled");
    }

    /** Interrupts the thread, and lets it end with its present work. */
    void dismiss() {
        executor.shutdownNow();
    }

    boolean endsWithin(long milliseconds) {
        try {
            return executor.awaitTermination(milliseconds, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}

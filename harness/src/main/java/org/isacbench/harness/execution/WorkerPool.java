package org.isacbench.harness.execution;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Shares numbered tasks among threads, each with a worker of its own. */
public final class WorkerPool {
    private final long tasks;
    private final AtomicLong next = new AtomicLong();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    /** The state of one thread. */
    public interface Worker extends AutoCloseable {
        void perform(long task) throws IOException;

        @Override
        void close();
    }

    private WorkerPool(long tasks) {
        this.tasks = tasks;
    }

    /**
     * Performs tasks 0 to {@code tasks} - 1. The first exception that escapes a worker cancels the rest and is thrown.
     *
     * @param workers makes a worker, given the signal that its work is no longer wanted
     */
    public static void run(int threads, long tasks, Function<BooleanSupplier, Worker> workers) {
        WorkerPool pool = new WorkerPool(tasks);
        List<Thread> started = IntStream.range(0, (int) Math.min(threads, tasks))
                .mapToObj(index -> new Thread(() -> pool.work(workers), "worker-" + index))
                .toList();
        started.forEach(Thread::start);
        started.forEach(pool::await);
        Throwable thrown = pool.failure.get();
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
    }

    private void work(Function<BooleanSupplier, Worker> workers) {
        try (Worker worker = workers.apply(this::cancelled)) {
            for (long task = next.getAndIncrement(); task < tasks && !cancelled(); task = next.getAndIncrement()) {
                worker.perform(task);
            }
        } catch (IOException e) {
            failure.compareAndSet(null, new UncheckedIOException(e));
        } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
        }
    }

    private boolean cancelled() {
        return failure.get() != null;
    }

    private void await(Thread thread) {
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            failure.compareAndSet(null, new CancellationException("the run was interrupted"));
        }
    }
}

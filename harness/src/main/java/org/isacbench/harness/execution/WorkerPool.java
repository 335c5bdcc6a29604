package org.isacbench.harness.execution;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Shares tasks among threads, each with a worker of its own. */
public final class WorkerPool<T> {
    private final Iterator<T> tasks;
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    /** The state of one thread. */
    public interface Worker<T> extends AutoCloseable {
        void perform(T task) throws IOException;

        @Override
        void close();
    }

    private WorkerPool(Iterator<T> tasks) {
        this.tasks = tasks;
    }

    /**
     * Performs all tasks. The first exception that escapes a worker cancels the rest and is thrown.
     *
     * @param workers makes a worker, given the signal that its work is no longer wanted
     */
    public static <T> void run(int threads, Iterator<T> tasks, Function<BooleanSupplier, Worker<T>> workers) {
        WorkerPool<T> pool = new WorkerPool<>(tasks);
        List<Thread> started = new ArrayList<>();
        for (int index = 0; index < threads; index++) {
            pool.next()
                    .ifPresent(first ->
                            started.add(new Thread(() -> pool.work(first, workers), "worker-" + started.size())));
        }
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

    private synchronized Optional<T> next() {
        return !cancelled() && tasks.hasNext() ? Optional.of(tasks.next()) : Optional.empty();
    }

    private void work(T first, Function<BooleanSupplier, Worker<T>> workers) {
        try (Worker<T> worker = workers.apply(this::cancelled)) {
            for (Optional<T> task = Optional.of(first); task.isPresent(); task = next()) {
                worker.perform(task.get());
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

    /** An interrupt cancels the work but still waits, so that nothing is written after the caller has moved on. */
    private void await(Thread thread) {
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                interrupted = true;
                failure.compareAndSet(null, new CancellationException("the run was interrupted"));
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}

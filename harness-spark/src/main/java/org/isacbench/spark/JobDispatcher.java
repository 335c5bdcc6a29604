package org.isacbench.spark;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.isacbench.api.InvalidInputException;
import org.isacbench.harness.execution.Diagnostics;
import org.isacbench.harness.execution.ResultSink;
import org.isacbench.harness.execution.TrialOrder;
import org.isacbench.harness.store.Json;
import org.isacbench.harness.store.ResultLines;
import org.jspecify.annotations.Nullable;

/**
 * Feeds orders to Spark in small jobs that overlap, and passes on each task's results as it ends. So no core waits for
 * the slowest task of a job, and the driver holds only the orders that are under way.
 */
final class JobDispatcher {
    /** Long enough to outweigh Spark's cost of a task, and short enough that little is lost with an executor. */
    private static final double TASK_S = TrialTask.LIMIT_S / 2;

    private static final int MOST_ORDERS_IN_A_TASK = 200;
    private static final int TASKS_FOR_A_CORE = 2;

    private final DriverConnection connection;
    private final Iterator<TrialOrder> orders;
    private final ResultSink sink;
    private final Diagnostics diagnostics;
    private final Queue<TrialOrder> handedBack = new ArrayDeque<>();
    private final BlockingQueue<TaskEnd> arrivals = new LinkedBlockingQueue<>();
    private int ordersInATask = 1;
    private int tasksUnderWay;

    /** News from one of Spark's threads, to be dealt with on ours. */
    @FunctionalInterface
    private interface TaskEnd {
        void handle() throws IOException;
    }

    JobDispatcher(DriverConnection connection, Iterator<TrialOrder> orders, ResultSink sink, Diagnostics diagnostics) {
        this.connection = connection;
        this.orders = orders;
        this.sink = sink;
        this.diagnostics = diagnostics;
    }

    void run() throws IOException {
        while (hasOrders() || tasksUnderWay > 0) {
            int cores = connection.cores();
            if (hasOrders() && tasksUnderWay < TASKS_FOR_A_CORE * cores) {
                submit(cores);
            } else {
                TaskEnd arrival = nextWithinASecond();
                if (arrival == null) {
                    connection.waitedASecond();
                } else {
                    arrival.handle();
                }
            }
        }
    }

    private boolean hasOrders() {
        return !handedBack.isEmpty() || orders.hasNext();
    }

    private void submit(int cores) throws IOException {
        List<String> job = new ArrayList<>();
        while (hasOrders() && job.size() < cores * ordersInATask) {
            job.add(Json.text(handedBack.isEmpty() ? orders.next() : handedBack.remove()));
        }
        int tasks = Math.min(cores, job.size());
        tasksUnderWay += tasks;
        connection.submit(
                job,
                tasks,
                reply -> arrivals.add(() -> receive(Json.parse(reply, TaskReply.class))),
                failure -> arrivals.add(() -> {
                    throw failure;
                }));
    }

    private @Nullable TaskEnd nextWithinASecond() {
        try {
            return arrivals.poll(1, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the run was interrupted");
        }
    }

    private void receive(TaskReply reply) throws IOException {
        tasksUnderWay--;
        reply.warnings().forEach(diagnostics::warn);
        reply.traces().forEach(trace -> diagnostics.trace(new IllegalStateException("on an executor: " + trace)));
        for (String line : reply.results()) {
            sink.accept(ResultLines.parse(line));
        }
        if (!reply.refusal().isEmpty()) {
            throw new InvalidInputException(reply.refusal());
        }
        handedBack.addAll(reply.left());
        ordersInATask = (int) Math.max(1, Math.min(MOST_ORDERS_IN_A_TASK, TASK_S / reply.secondsForAnOrder()));
    }
}

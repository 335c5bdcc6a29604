package org.isacbench.testkit;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** One conformance check of one plugin, ready to run. */
public final class Check {
    private final String name;
    private final Runnable body;
    private final Duration timeLimit;

    Check(String name, Runnable body, Duration timeLimit) {
        this.name = name;
        this.body = body;
        this.timeLimit = timeLimit;
    }

    public String name() {
        return name;
    }

    /** Runs the check. A plugin that throws or outlasts the time limit fails it. */
    public Verdict run() {
        Future<?> task = start(body);
        try {
            task.get(timeLimit.toMillis(), TimeUnit.MILLISECONDS);
            return Verdict.PASSED;
        } catch (ExecutionException e) {
            return verdictOf(e);
        } catch (TimeoutException e) {
            return Verdict.failed(
                    "it did not end within " + timeLimit.toMillis() / 1e3
                            + " s; if the plugin is only slow, raise the time limit",
                    null);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Verdict.failed("the check was interrupted", e);
        } finally {
            task.cancel(true);
        }
    }

    /** Uses a daemon thread, since a plugin that hangs cannot be stopped. */
    static Future<?> start(Runnable work) {
        FutureTask<Boolean> task = new FutureTask<>(work, true);
        Thread thread = new Thread(task, "isacbench-check");
        thread.setDaemon(true);
        thread.start();
        return task;
    }

    private static Verdict verdictOf(Throwable thrown) {
        Throwable cause = thrown.getCause();
        if (thrown instanceof ExecutionException && cause != null) {
            return verdictOf(cause);
        }
        return thrown instanceof EarlyVerdict finding
                ? finding.verdict()
                : Verdict.failed("it threw " + thrown, thrown);
    }
}

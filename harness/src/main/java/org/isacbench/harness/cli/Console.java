package org.isacbench.harness.cli;

import java.io.PrintWriter;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.isacbench.harness.run.Progress;

/** Standard error, shared by messages and a progress bar. It is safe for many threads. */
final class Console implements Progress {
    private static final int BAR_WIDTH = 30;
    private static final long REDRAW_NANOS = 100_000_000L;
    private static final long LOG_NANOS = 10_000_000_000L;

    private final PrintWriter err;
    private final boolean terminal;
    private final boolean debug;
    private final Set<String> warned = new HashSet<>();
    private int barLength;
    private long total;
    private long done;
    private long startedAt;
    private long shownAt;

    Console(Environment environment, boolean debug) {
        this(environment.err(), environment.terminal(), debug);
    }

    Console(PrintWriter err, boolean terminal, boolean debug) {
        this.err = err;
        this.terminal = terminal;
        this.debug = debug;
    }

    @Override
    public synchronized void say(String line) {
        clearBar();
        err.println(line);
    }

    void error(String message) {
        say("isacbench: " + message);
    }

    @Override
    public synchronized void warn(String message) {
        if (warned.add(message)) {
            error("warning: " + message);
        }
    }

    @Override
    public synchronized void trace(Throwable failure) {
        if (debug) {
            clearBar();
            failure.printStackTrace(err);
            err.flush();
        }
    }

    @Override
    public synchronized void startProgress(long steps) {
        total = steps;
        done = 0;
        startedAt = System.nanoTime();
        shownAt = startedAt;
    }

    /** Counts a step. A terminal gets a bar, which goes with the last step; a log gets a line now and then. */
    @Override
    public synchronized void advance() {
        long now = System.nanoTime();
        if (++done == total) {
            clearBar();
        } else if (now - shownAt >= (terminal ? REDRAW_NANOS : LOG_NANOS)) {
            shownAt = now;
            long left = Math.round((now - startedAt) / 1e9 / done * (total - done));
            int filled = (int) (BAR_WIDTH * done / total);
            String bar = String.format(
                    Locale.ROOT,
                    "[%s%s] %d/%d, %d:%02d:%02d left",
                    "#".repeat(filled),
                    "-".repeat(BAR_WIDTH - filled),
                    done,
                    total,
                    left / 3600,
                    left / 60 % 60,
                    left % 60);
            clearBar();
            err.print(terminal ? bar : bar + System.lineSeparator());
            err.flush();
            barLength = terminal ? bar.length() : 0;
        }
    }

    private void clearBar() {
        if (barLength > 0) {
            err.print("\r" + " ".repeat(barLength) + "\r");
            err.flush();
            barLength = 0;
        }
    }
}

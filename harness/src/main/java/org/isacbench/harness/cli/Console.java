package org.isacbench.harness.cli;

import java.io.PrintWriter;
import java.util.HashSet;
import java.util.Locale;
import java.util.OptionalDouble;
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
    private TimeLeft timeLeft = new TimeLeft(0);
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

    /** Writes to standard output, with the bar and the other threads out of the way. */
    synchronized void apart(Runnable printing) {
        clearBar();
        printing.run();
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
        timeLeft = new TimeLeft(steps);
        done = 0;
        startedAt = System.nanoTime();
        shownAt = startedAt;
    }

    /** Counts a step. A terminal gets a bar, which goes with the last step; a log gets a line now and then. */
    @Override
    public synchronized void advance() {
        long now = System.nanoTime();
        OptionalDouble left = timeLeft.after(++done, (now - startedAt) / 1e9);
        if (done == total) {
            clearBar();
        } else if (now - shownAt >= (terminal ? REDRAW_NANOS : LOG_NANOS)) {
            shownAt = now;
            int filled = (int) (BAR_WIDTH * done / total);
            String bar = "[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] " + done + "/" + total
                    + (left.isPresent() ? ", " + clock(Math.round(left.getAsDouble())) + " left" : "");
            clearBar();
            err.print(terminal ? bar : bar + System.lineSeparator());
            err.flush();
            barLength = terminal ? bar.length() : 0;
        }
    }

    private static String clock(long seconds) {
        return String.format(Locale.ROOT, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }

    private void clearBar() {
        if (barLength > 0) {
            err.print("\r" + " ".repeat(barLength) + "\r");
            err.flush();
            barLength = 0;
        }
    }
}

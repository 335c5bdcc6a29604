package org.isacbench.spark;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.isacbench.api.InvalidInputException;
import org.isacbench.harness.execution.Backend;
import org.isacbench.harness.execution.Diagnostics;
import org.isacbench.harness.execution.TrialOrder;
import org.isacbench.harness.experiment.Experiment;
import org.isacbench.harness.store.ResultLines;
import org.isacbench.harness.text.Failures;

/** One core of an executor: a local backend with one thread, and what it has to tell the driver. */
final class ExecutorCore implements AutoCloseable {
    private final Notes notes = new Notes();
    private final Backend backend;
    private final UnaryOperator<String> inDriversTerms;

    /** Takes a function that rewrites the executor's paths in a message. */
    ExecutorCore(Experiment experiment, Backend.Factory backends, UnaryOperator<String> inDriversTerms)
            throws IOException {
        this.inDriversTerms = inDriversTerms;
        backend = backends.open(experiment, notes);
    }

    /** Computes the first order, and more of them until the time is up. */
    TaskReply perform(List<TrialOrder> orders, double limitS) throws IOException {
        List<String> results = new ArrayList<>();
        String refusal = "";
        long start = System.nanoTime();
        double seconds;
        int done = 0;
        do {
            try {
                backend.run(List.of(orders.get(done++)).iterator(), result -> results.add(ResultLines.format(result)));
            } catch (InvalidInputException e) {
                refusal = inDriversTerms.apply(Failures.describe(e));
            }
            seconds = (System.nanoTime() - start) / 1e9;
        } while (done < orders.size() && seconds < limitS && refusal.isEmpty());
        return new TaskReply(
                results,
                orders.subList(done, orders.size()),
                seconds / done,
                notes.take(notes.warnings).stream().map(inDriversTerms).toList(),
                notes.take(notes.traces),
                refusal);
    }

    @Override
    public void close() {
        backend.close();
    }

    private static final class Notes implements Diagnostics {
        private final Set<String> warnings = new LinkedHashSet<>();
        private final Set<String> traces = new LinkedHashSet<>();

        @Override
        public synchronized void warn(String message) {
            warnings.add(message);
        }

        @Override
        public synchronized void trace(Throwable failure) {
            if (failure instanceof OutOfMemoryError) {
                warn("an executor ran out of memory; raise the Spark setting spark.executor.memory");
            }
            StringWriter text = new StringWriter();
            failure.printStackTrace(new PrintWriter(text));
            traces.add(text.toString());
        }

        synchronized List<String> take(Set<String> texts) {
            List<String> taken = List.copyOf(texts);
            texts.clear();
            return taken;
        }
    }
}

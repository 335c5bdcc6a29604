package org.isacbench.spark;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.SparkFiles;
import org.isacbench.api.InvalidInputException;
import org.isacbench.harness.execution.TrialOrder;
import org.isacbench.harness.store.Json;
import org.isacbench.harness.text.Failures;
import scala.collection.Iterator;
import scala.runtime.AbstractFunction1;

/** The function that Spark runs on executors, from orders to a {@link TaskReply}. */
final class TrialTask extends AbstractFunction1<Iterator<String>, String> implements Serializable {
    /** After this long a task starts no further order. */
    static final double LIMIT_S = 4;

    private static final long serialVersionUID = 1L;

    private final String archiveName;

    TrialTask(String archiveName) {
        this.archiveName = archiveName;
    }

    @Override
    public String apply(Iterator<String> lines) {
        TaskReply reply;
        try {
            List<TrialOrder> orders = new ArrayList<>();
            while (lines.hasNext()) {
                orders.add(Json.parse(lines.next(), TrialOrder.class));
            }
            reply = ExecutorSession.of(Path.of(SparkFiles.get(archiveName))).perform(orders, LIMIT_S);
        } catch (InvalidInputException e) {
            reply = TaskReply.refusing(Failures.describe(e));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (JvmShutdown.isUnderWay()) {
            // The executor is losing its files and child processes, which is no estimator's failure.
            throw new IllegalStateException("the executor is shutting down");
        }
        return Json.text(reply);
    }
}

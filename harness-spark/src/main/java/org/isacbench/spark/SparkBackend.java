package org.isacbench.spark;

import java.io.IOException;
import java.util.Iterator;
import org.isacbench.harness.execution.Backend;
import org.isacbench.harness.execution.ClusterService;
import org.isacbench.harness.execution.Diagnostics;
import org.isacbench.harness.execution.ResultSink;
import org.isacbench.harness.execution.TrialOrder;
import org.isacbench.harness.experiment.Experiment;
import org.jspecify.annotations.Nullable;

/** Runs trials on Spark. It connects only once there is something to compute. */
final class SparkBackend implements Backend {
    private final MasterUrl master;
    private final ClusterService.Request request;
    private final Experiment experiment;
    private final Diagnostics diagnostics;
    private @Nullable DriverConnection connection;

    SparkBackend(MasterUrl master, ClusterService.Request request, Experiment experiment, Diagnostics diagnostics) {
        this.master = master;
        this.request = request;
        this.experiment = experiment;
        this.diagnostics = diagnostics;
    }

    @Override
    public void run(Iterator<TrialOrder> orders, ResultSink sink) throws IOException {
        if (!orders.hasNext()) {
            return;
        }
        try {
            new JobDispatcher(connected(), orders, sink, diagnostics).run();
        } catch (IOException | RuntimeException e) {
            // Once Spark has stopped, any call fails, with a message that says nothing of why.
            if (connection != null) {
                connection.explainIfStopped(e);
            }
            throw e;
        }
    }

    private DriverConnection connected() throws IOException {
        if (connection == null) {
            ExperimentArchive archive = ExperimentArchive.of(experiment, request.loader(), request.isolate());
            connection = new DriverConnection(master, experiment.name(), request.verbose(), diagnostics);
            request.notes().accept("Sending " + archive.describe() + " to " + master.url() + ".");
            connection.send(archive);
        }
        return connection;
    }

    @Override
    public int parallelism() {
        return connection == null ? 1 : connection.cores();
    }

    @Override
    public void close() {
        if (connection != null) {
            connection.close();
        }
    }
}

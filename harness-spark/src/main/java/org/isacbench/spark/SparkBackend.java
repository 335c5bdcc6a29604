package org.isacbench.spark;

import java.io.IOException;
import java.util.Iterator;
import org.isacbench.harness.execution.Backend;
import org.isacbench.harness.execution.Cluster;
import org.isacbench.harness.execution.Diagnostics;
import org.isacbench.harness.execution.ResultSink;
import org.isacbench.harness.execution.TrialOrder;
import org.isacbench.harness.experiment.Experiment;
import org.jspecify.annotations.Nullable;

/** Runs trials on Spark. It connects only once there is something to compute. */
final class SparkBackend implements Backend {
    private final Master master;
    private final Cluster.Request request;
    private final Experiment experiment;
    private final Diagnostics diagnostics;
    private @Nullable Application application;

    SparkBackend(Master master, Cluster.Request request, Experiment experiment, Diagnostics diagnostics) {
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
            new Dispatch(connected(), orders, sink, diagnostics).run();
        } catch (IOException | RuntimeException e) {
            // Once Spark has stopped, any call fails, with a message that says nothing of why.
            if (application != null) {
                application.explainIfStopped(e);
            }
            throw e;
        }
    }

    private Application connected() throws IOException {
        if (application == null) {
            Shipment shipment = Shipment.of(experiment, request.loader(), request.isolate());
            application = new Application(master, experiment.name(), request.verbose(), diagnostics);
            request.notes().accept("Sending " + shipment.describe() + " to " + master.url() + ".");
            application.send(shipment);
        }
        return application;
    }

    @Override
    public int parallelism() {
        return application == null ? 1 : application.cores();
    }

    @Override
    public void close() {
        if (application != null) {
            application.close();
        }
    }
}

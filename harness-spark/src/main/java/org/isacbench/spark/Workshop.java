package org.isacbench.spark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.isacbench.api.InvalidInputException;
import org.isacbench.harness.execution.Backend;
import org.isacbench.harness.execution.LocalBackend;
import org.isacbench.harness.execution.TrialOrder;
import org.isacbench.harness.experiment.Experiment;
import org.isacbench.harness.plugins.PluginLoader;
import org.isacbench.harness.text.Failures;

/** An experiment on one executor. It is static, so that plugins stay loaded and warm from one task to the next. */
final class Workshop {
    private static final Map<String, Workshop> OPEN = new HashMap<>();

    private final Delivery delivery;
    private final PluginLoader loader;
    private final Experiment experiment;
    private final Backend.Factory backends;
    private final Queue<Bench> idle = new ConcurrentLinkedQueue<>();

    private Workshop(Delivery delivery) throws IOException {
        this.delivery = delivery;
        loader = delivery.contents().briefing().openLoader();
        try {
            experiment = delivery.contents().briefing().resolve(loader, delivery::here);
        } catch (InvalidInputException e) {
            loader.close();
            throw new InvalidInputException("on an executor: " + delivery.inDriversTerms(Failures.describe(e)), e);
        }
        backends = LocalBackend.factory(1, delivery.contents().isolate(), loader.getClass());
    }

    static synchronized Workshop of(Path shipment) throws IOException {
        String name = shipment.getFileName().toString();
        Workshop workshop = OPEN.get(name);
        if (workshop == null) {
            workshop = new Workshop(Delivery.unpack(shipment));
            OPEN.put(name, workshop);
            Runtime.getRuntime().addShutdownHook(new Thread(() -> dismiss(name)));
        }
        return workshop;
    }

    /** Closes the estimators and plugins of a shipment, if this JVM has any. */
    static synchronized void dismiss(String shipmentName) {
        Workshop workshop = OPEN.remove(shipmentName);
        if (workshop != null) {
            for (Bench bench = workshop.idle.poll(); bench != null; bench = workshop.idle.poll()) {
                bench.close();
            }
            workshop.loader.close();
        }
    }

    /** Computes orders for about so long. It is safe for many threads. */
    Reply perform(List<TrialOrder> orders, double limitS) throws IOException {
        Bench bench = idle.poll();
        if (bench == null) {
            bench = new Bench(experiment, backends, delivery::inDriversTerms);
        }
        try {
            return bench.perform(orders, limitS);
        } finally {
            idle.add(bench);
        }
    }
}

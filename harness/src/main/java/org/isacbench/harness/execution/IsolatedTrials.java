package org.isacbench.harness.execution;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.isacbench.harness.experiment.EstimatorSetup;
import org.isacbench.harness.experiment.Experiment;
import org.isacbench.harness.plugins.PluginLoader;

/** Computes trials with a JVM for each estimator, which draws the frame for itself. Bounds stay in this JVM. */
final class IsolatedTrials implements TrialRunner {
    private final Map<String, IsolatedEstimator> estimators = new LinkedHashMap<>();
    private final LocalTrials bounds;
    private boolean started;

    IsolatedTrials(
            Experiment experiment,
            Class<? extends PluginLoader> loader,
            BooleanSupplier cancelled,
            Diagnostics diagnostics) {
        for (EstimatorSetup setup : experiment.estimators()) {
            Experiment alone = experiment.restrictedTo(List.of(setup.label()));
            estimators.put(setup.label(), new IsolatedEstimator(alone, loader, cancelled, diagnostics));
        }
        bounds = new LocalTrials(experiment, cancelled, diagnostics);
    }

    @Override
    public void run(TrialOrder order, ResultSink sink) throws IOException {
        List<IsolatedEstimator> due = order.labels().stream()
                .map(estimators::get)
                .filter(Objects::nonNull)
                .toList();
        if (!started) {
            for (IsolatedEstimator estimator : due) {
                estimator.start();
            }
            started = true;
        }
        for (IsolatedEstimator estimator : due) {
            sink.accept(estimator.evaluate(order));
        }
        List<String> rest = order.labels().stream()
                .filter(label -> !estimators.containsKey(label))
                .toList();
        if (!rest.isEmpty()) {
            bounds.run(new TrialOrder(order.point(), order.trial(), rest), sink);
        }
    }

    @Override
    public void close() {
        estimators.values().forEach(IsolatedEstimator::close);
        bounds.close();
    }
}

package org.isacbench.harness.execution;

import java.util.Map;
import java.util.Optional;
import org.isacbench.api.Bound;
import org.isacbench.api.BoundProvider;
import org.isacbench.api.BoundResult;
import org.isacbench.api.Frame;
import org.isacbench.api.Truth;
import org.isacbench.harness.metrics.Scores;
import org.isacbench.harness.metrics.TrialResult;
import org.isacbench.harness.plugins.ConfiguredPlugin;
import org.isacbench.harness.text.Failures;
import org.jspecify.annotations.Nullable;

/** Evaluates a bound at the truth. */
final class BoundEvaluator implements Evaluator {
    private final ConfiguredPlugin<BoundProvider> setup;
    private final Diagnostics diagnostics;
    private @Nullable Bound bound;

    BoundEvaluator(ConfiguredPlugin<BoundProvider> setup, Diagnostics diagnostics) {
        this.setup = setup;
        this.diagnostics = diagnostics;
    }

    @Override
    public String label() {
        return setup.id();
    }

    @Override
    public TrialResult evaluate(Trial trial, Frame frame, Truth truth) {
        try {
            Optional<String> refusal = Applicability.refusal(setup, frame);
            if (refusal.isPresent()) {
                return trial.notApplicable(label(), refusal.get());
            }
            if (bound == null) {
                bound = setup.provider().create(setup.settings());
            }
            BoundResult result = bound.evaluate(frame, truth);
            if (result instanceof BoundResult.Metrics metrics) {
                return trial.scored(label(), Scores.of(metrics, frame, truth), Map.of());
            }
            return result instanceof BoundResult.NotApplicable exempt
                    ? trial.notApplicable(label(), exempt.reason())
                    : trial.scored(label(), Scores.of((BoundResult.Value) result), Map.of());
        } catch (Exception | Error e) {
            bound = null;
            diagnostics.trace(e);
            if (e instanceof OutOfMemoryError exhausted) {
                throw exhausted;
            }
            return trial.failed(label(), Failures.describe(e));
        }
    }
}

package org.isacbench.harness.execution;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.isacbench.api.Estimate;
import org.isacbench.api.Frame;
import org.isacbench.api.Truth;
import org.isacbench.frames.EstimateChecks;
import org.isacbench.harness.metrics.Scores;

/** Scores each iteration of one estimate, on the estimator's thread, and keeps count of what that costs. */
final class ConvergenceRecorder implements Consumer<Supplier<Estimate>> {
    private final Frame frame;
    private final Truth truth;
    private final Map<String, List<Double>> curves = new LinkedHashMap<>();
    private ThreadCost cost = ThreadCost.NONE;

    ConvergenceRecorder(Frame frame, Truth truth) {
        this.frame = frame;
        this.truth = truth;
    }

    @Override
    public void accept(Supplier<Estimate> offer) {
        ThreadCost start = ThreadCost.now();
        Estimate step = offer.get();
        EstimateChecks.check(step, frame);
        Scores.ofIteration(step, truth)
                .forEach((field, value) -> curves.computeIfAbsent(field, unused -> new ArrayList<>())
                        .add(value));
        cost = cost.plus(ThreadCost.now().minus(start));
    }

    Map<String, List<Double>> curves() {
        return curves;
    }

    ThreadCost cost() {
        return cost;
    }
}

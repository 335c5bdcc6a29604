package org.isacbench.marginal;

import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.receivers.paths.Observation;

/** Counts the rounds of a search as iterations, and offers the model after each for convergence curves. */
final class RoundReporter {
    private final EstimationRequest request;
    private final Observation whole;
    private int count;

    RoundReporter(EstimationRequest request, Observation whole) {
        this.request = request;
        this.whole = whole;
    }

    void ended(FisherScoring.Fit fit) {
        count++;
        request.reportIteration(
                () -> EstimateAssembler.averaged(MarginalLikelihood.of(fit.model(), whole, fit.noiseVariance()))
                        .build());
    }

    Estimate finish(Estimate.Builder answer) {
        Estimate estimate = answer.iterations(count + 1).build();
        request.reportIteration(() -> estimate);
        return estimate;
    }
}

package org.isacbench.marginal.answer;

import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.marginal.likelihood.FisherScoring;
import org.isacbench.marginal.likelihood.MarginalLikelihood;
import org.isacbench.receivers.paths.Observation;

/** Counts the rounds of a search as iterations, and offers the model after each for convergence curves. */
public final class RoundReporter {
    private final EstimationRequest request;
    private final Observation whole;
    private int count;

    public RoundReporter(EstimationRequest request, Observation whole) {
        this.request = request;
        this.whole = whole;
    }

    public void ended(FisherScoring.Fit fit) {
        count++;
        request.reportIteration(
                () -> EstimateAssembler.averaged(MarginalLikelihood.of(fit.model(), whole, fit.noiseVariance()))
                        .build());
    }

    public Estimate finish(Estimate.Builder answer) {
        Estimate estimate = answer.iterations(count + 1).build();
        request.reportIteration(() -> estimate);
        return estimate;
    }
}

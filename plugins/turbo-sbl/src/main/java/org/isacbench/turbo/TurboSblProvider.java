package org.isacbench.turbo;

import java.util.List;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;
import org.isacbench.receivers.grid.GridDetector;
import org.isacbench.receivers.grid.ReceivedGrid;
import org.isacbench.receivers.grid.ReceiverProvider;

/**
 * A receiver for any frame, which learns each user's structure from the frame and uses the soft data as pilots. A user's
 * channel is
 *
 * <pre>h[t, n, m] = Σ g[j, m, d]·b_j(t)·exp(-j2π·n·τ_d),   g ~ CN(0, T ⊗ S ⊗ diag(p))</pre>
 *
 * over J Slepian sequences b and D delays τ. Sparse Bayesian learning (Tipping, 2001) finds T (J × J), S (antennas ×
 * antennas), p and the noise, in turn with the detection of the data by expectation propagation.
 */
public final class TurboSblProvider extends ReceiverProvider {
    static final Parameter<Integer> MAX_ROUNDS = Parameter.integer(
            "max_rounds", 50, 0, 10_000, "The most rounds of detection and learning after the fit of the pilots");
    static final Parameter<Integer> DECODER_ROUNDS = Parameter.integer(
            "decoder_rounds", 6, 0, 100, "On a coded frame: in how many rounds the decoder joins the loop");

    public TurboSblProvider() {
        super("turbo-sbl", "Sparse Bayesian learning in space, delay and Doppler, with the soft data as pilots");
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(MAX_ROUNDS, DECODER_ROUNDS, GridDetector.DETECTOR);
    }

    @Override
    protected Estimate estimate(EstimationRequest request, ReceivedGrid grid, Settings settings) {
        return new TurboSbl(request, grid, settings).run();
    }
}

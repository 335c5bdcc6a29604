package org.isacbench.bisvbi;

import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.JointEstimator;
import org.isacbench.api.Settings;
import org.isacbench.receivers.detection.Detector;
import org.isacbench.receivers.detection.EstimateAssembly;
import org.isacbench.receivers.paths.Observation;

/**
 * EM-Turbo-BiSVBI: Algorithm 1 of Liu, Xu, Xu and Caire, arXiv 2502.00811.
 *
 * <p><b>Model.</b> On subcarrier n, M antennas receive y = Σₖ hₖ,ₙ·xₖ + noise of precision γ from K users, whose symbols
 * x are pilots or unknown data. A channel is a direct path and a sparse sum over a grid of Q scatterer positions:
 * hₖ,ₙ = Σ αₖ,q·a(θ_q)·exp(-j2π·fₙ·τₖ,q). The delay τ follows from the positions of the point and the user, and from
 * the user's clock offset; together these are ξ. Each gain α has a Gamma precision ρ that a support bit s switches.
 *
 * <p><b>Method.</b> The {@link EStep} finds factorised posteriors of α, ρ, s, x and γ for a fixed ξ, and the
 * {@link MStep} moves ξ up the expected log posterior.
 *
 * <p><b>Shapes.</b> The signal is T symbols × N subcarriers × M, there are up to K·(Q + 1) gains, and the estimate has a
 * K × N × M channel and T × N × K data.
 */
final class EmTurboBisvbi implements JointEstimator {
    private final Settings settings;
    private final Scheme scheme;
    private final Initialisation initialisation;
    private final EStep eStep;
    private final MStep mStep;
    private final Readout readout;
    private final Detector detector;

    EmTurboBisvbi(Settings settings, Scheme scheme) {
        this.settings = settings;
        this.scheme = scheme;
        initialisation = new Initialisation(settings, scheme);
        eStep = new EStep(settings, scheme);
        mStep = new MStep(settings);
        readout = BisvbiParameters.readout(settings);
        detector = BisvbiParameters.detector(settings);
    }

    @Override
    public Estimate estimate(EstimationRequest request) {
        Observation whole = Observation.of(request.frame());
        if (whole.scale() == 0) {
            return EstimateAssembly.silence(request.frame());
        }
        whole.requirePilots();

        GridState state = initialisation.run(request, whole);
        Schedule schedule = scheme.schedule(settings, whole);
        GridGrowth growth = new GridGrowth(settings, whole);
        DivergenceGuard guard = new DivergenceGuard(settings, schedule, Fit.of(state));
        while (!schedule.isFinished() && !guard.hasDiverged()) {
            request.checkCancelled();
            schedule.beginIteration(state);
            eStep.run(state, schedule, growth); // Module A, then Module B
            mStep.run(state, schedule); // Eq. (40) and Eq. (41)
            guard.record(Fit.of(state));
            request.reportIteration(
                    () -> readout.estimate(guard.result(), whole, detector).build());
            schedule.endIteration(state);
        }
        return readout.estimate(guard.result(), whole, detector)
                .iterations(schedule.iterations())
                .build();
    }
}

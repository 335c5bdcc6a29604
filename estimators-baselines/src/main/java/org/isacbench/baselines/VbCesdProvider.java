package org.isacbench.baselines;

import java.util.List;
import java.util.Optional;
import org.isacbench.api.CoarseChoice;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;
import org.isacbench.receivers.detection.DataPrior;
import org.isacbench.receivers.detection.Detector;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.signal.SpatialCovariance;
import org.isacbench.receivers.sparse.ChannelChange;

/** Variational Bayesian joint channel estimation and symbol detection; see {@link VbCesd}. */
public final class VbCesdProvider extends BaselineProvider {
    private static final Parameter<Double> THRESHOLD = AngleDelayGrid.threshold(2);
    private static final Parameter<Integer> ITERATIONS =
            Parameter.integer("iterations", 40, 1, 10_000, "Most iterations");
    private static final Parameter<Double> TOLERANCE = Parameter.real(
            "tolerance",
            0.3,
            0,
            1e6,
            "Stop once an iteration changes the channel by less than this, in noise standard deviations squared; 0 never stops");

    public VbCesdProvider() {
        super(
                "vb-cesd",
                "Variational Bayes that alternates a sparse angle-delay channel for each user, the data and the noise");
    }

    @Override
    public Optional<String> citation() {
        return RECONSTRUCTED;
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(
                ITERATIONS,
                TOLERANCE,
                AngleDelayGrid.DELAY_OVERSAMPLING,
                THRESHOLD,
                AngleDelayGrid.MOST_PATHS,
                DataPrior.PARAMETER);
    }

    @Override
    public Optional<CoarseChoice> defaultCoarse(Settings settings) {
        return Optional.of(AngleDelayGrid.DIRECTIONS);
    }

    @Override
    Estimate estimate(EstimationRequest request, Observation observation, Settings settings) {
        double noise = SpatialCovariance.of(observation).noiseVariance();
        AngleDelayGrid grid =
                new AngleDelayGrid(observation, request.runCoarse(), noise, settings.get(THRESHOLD), settings);
        VbCesd state = new VbCesd(observation, grid, RayFit.pursue(request, observation.pilotsOnly(), grid, noise));
        Optional<Detector> constellation = DataPrior.constellation(observation, settings);
        int iterations = 0;
        boolean settled = false;
        while (!settled && iterations < settings.get(ITERATIONS)) {
            request.checkCancelled();
            ChannelChange change = new ChannelChange(state.vbi());
            state.iterate();
            iterations++;
            settled = change.since(state.vbi()) < settings.get(TOLERANCE);
            request.reportIteration(
                    () -> RayFit.detect(observation, state.vbi()).build());
            if (constellation.isPresent()
                    && !state.onConstellation()
                    && (settled || 2 * iterations >= settings.get(ITERATIONS))) {
                state.switchTo(constellation.get());
                settled = false;
            }
        }
        return RayFit.detect(observation, state.vbi()).iterations(iterations).build();
    }
}

package org.isacbench.baselines;

import java.util.List;
import java.util.Optional;
import org.isacbench.api.CoarseChoice;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.signal.SpatialCovariance;
import org.isacbench.receivers.sparse.BilinearVbi;

/**
 * Orthogonal matching pursuit (Pati, Rezaiifar and Krishnaprasad, 1993) on each user's pilots.
 *
 * <p>The received pilots, antennas × pilot elements, are modelled as Y = Σ g_p·φ_p + noise of variance σ². An atom φ is
 * a steering vector a(u, v) times the user's pilots turned by a delay τ, both from an {@link AngleDelayGrid}. Starting
 * from the direct paths, each round gives each user the atom that is most like the residual R, provided that
 *
 * <pre>|⟨φ, R⟩|² / (σ²·‖φ‖²) &gt; ln(resolution cells) + threshold</pre>
 *
 * and then fits all gains again by least squares. The paths give the K × N × M channel, and the data follow by MMSE.
 */
public final class OmpProvider extends BaselineProvider {
    private static final Parameter<Double> THRESHOLD = AngleDelayGrid.threshold(4);

    public OmpProvider() {
        super("omp", "Orthogonal matching pursuit in angle and delay on each user's pilots, then MMSE data");
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(AngleDelayGrid.DELAY_OVERSAMPLING, THRESHOLD, AngleDelayGrid.MOST_PATHS);
    }

    @Override
    public Optional<CoarseChoice> defaultCoarse(Settings settings) {
        return Optional.of(AngleDelayGrid.DIRECTIONS);
    }

    @Override
    Estimate estimate(EstimationRequest request, Observation observation, Settings settings) {
        double noise = SpatialCovariance.of(observation).noiseVariance();
        BilinearVbi fit = RayFit.pursue(
                request,
                observation.pilotsOnly(),
                new AngleDelayGrid(observation, request.runCoarse(), noise, settings.get(THRESHOLD), settings),
                noise);
        fit.updateNoise();
        return RayFit.detect(observation, fit).build();
    }
}

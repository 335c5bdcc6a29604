package org.isacbench.baselines;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.isacbench.api.CoarseChoice;
import org.isacbench.api.CoarseEstimate;
import org.isacbench.api.Direction;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;
import org.isacbench.receivers.geometry.DelayWindow;
import org.isacbench.receivers.paths.DictionaryRay;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.paths.SpaceTimeMusic;
import org.isacbench.receivers.pilots.PilotSamples;
import org.isacbench.receivers.signal.SpatialCovariance;
import org.isacbench.receivers.sparse.BilinearVbi;

/**
 * Directions by spatial MUSIC, delays by temporal MUSIC, gains by least squares. It is our reconstruction of a baseline
 * in Liu, Xu, Xu and Caire (arXiv 2502.00811).
 *
 * <p>A user's channel on its pilots, antennas × subcarriers, is modelled as Σ g_p·a(u_p, v_p)·b(τ_p)ᵀ, with
 * b(τ)[n] = exp(-j2π·f_n·τ). The coarse estimator gives the directions. In a beam toward each, {@link SpaceTimeMusic} takes
 * as delays the peaks of
 *
 * <pre>1 / ‖E_nᴴ·b(τ)‖²</pre>
 *
 * where E_n spans the noise subspace of the beam's covariance, smoothed over the subcarriers. The fitted paths give the
 * K × N × M channel, and the data follow by MMSE.
 */
public final class StMusicProvider extends BaselineProvider {
    private static final Parameter<Integer> DELAY_OVERSAMPLING = Parameter.integer(
            "delay_oversampling", 16, 1, 64, "Points in each delay cell at which the temporal spectrum is searched");

    public StMusicProvider() {
        super(
                "st-music",
                "Angles by spatial MUSIC, delays by temporal MUSIC on the pilots, least-squares gains, then MMSE data");
    }

    @Override
    public Optional<String> citation() {
        return RECONSTRUCTED;
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(DELAY_OVERSAMPLING);
    }

    @Override
    public Optional<CoarseChoice> defaultCoarse(Settings settings) {
        return Optional.of(CoarseChoice.of("smusic"));
    }

    @Override
    Estimate estimate(EstimationRequest request, Observation observation, Settings settings) {
        double noise = SpatialCovariance.of(observation).noiseVariance();
        List<DelayWindow> windows = DelayWindow.of(observation, noise);
        CoarseEstimate coarse = request.runCoarse();
        List<DictionaryRay> rays = new ArrayList<>();
        for (int user = 0; user < observation.users(); user++) {
            request.checkCancelled();
            PilotSamples samples = PilotSamples.of(observation, user);
            List<Direction> directions = AngleDelayGrid.directionsOf(observation, coarse, user);
            double[] candidates = windows.get(user)
                    .delaysM(
                            observation.delayCellM() / settings.get(DELAY_OVERSAMPLING),
                            samples.band().periodM());
            List<double[]> delays = new SpaceTimeMusic(samples, noise, observation.channelPower(noise))
                    .delays(observation.aperture().steer(directions), candidates);
            for (int b = 0; b < directions.size(); b++) {
                for (double delay : delays.get(b)) {
                    rays.add(new DictionaryRay(user, directions.get(b), delay));
                }
            }
        }
        BilinearVbi fit = RayFit.of(observation.pilotsOnly(), rays, noise);
        fit.updateNoise();
        return RayFit.detect(observation, fit).build();
    }
}

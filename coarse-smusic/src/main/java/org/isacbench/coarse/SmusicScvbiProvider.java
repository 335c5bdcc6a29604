package org.isacbench.coarse;

import java.util.List;
import java.util.stream.Stream;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;
import org.isacbench.receivers.paths.Observation;

/**
 * The coarse stage of Liu, Xu, Xu and Caire, arXiv 2502.00811, Section V. {@link SpatialMusic} finds directions in the M × M
 * covariance of pilots and data, and {@link Deflation} completes them. {@link PilotScvbi} picks each user's on its own pilots,
 * {@link CompactGrid} joins neighbours, and {@link RangeGrid} places points along each.
 */
public final class SmusicScvbiProvider extends CoarseProvider {
    @Override
    public String id() {
        return "smusic-scvbi";
    }

    @Override
    public String description() {
        return "Directions by MUSIC on pilots and data, filtered for each user by SCVBI on its pilots";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(
                CoarseParameters.VARIANT,
                CoarseParameters.RANGES,
                CoarseParameters.OVERSAMPLING,
                CoarseParameters.SHARED_COVARIANCE,
                CoarseParameters.DEFLATION,
                CoarseParameters.SIGNIFICANCE,
                CoarseParameters.MOST_DIRECTIONS,
                CoarseParameters.ALLOW_FOR_OVERLAP,
                CoarseParameters.KEEP_PROBABILITY);
    }

    @Override
    Stream<Arrival> arrivals(Observation observation, Settings settings) {
        return GroupDirections.byMusic(observation, settings).stream()
                .flatMap(group -> group.users().stream().flatMap(user -> {
                    // The paper's prior of 1/|U_k| would be certainty for a user who is alone.
                    double prior = Math.min(0.99, 1.0 / group.sharers());
                    return new PilotScvbi(
                                    observation,
                                    user,
                                    group.directions(),
                                    prior,
                                    settings.get(CoarseParameters.ALLOW_FOR_OVERLAP))
                            .arrivals(settings.get(CoarseParameters.KEEP_PROBABILITY)).stream();
                }));
    }
}

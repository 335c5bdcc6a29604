package org.isacbench.coarse;

import java.util.List;
import java.util.stream.Stream;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;
import org.isacbench.receivers.paths.Observation;

/** The first half of the paper's coarse stage. */
public final class SmusicProvider extends CoarseProvider {
    @Override
    public String id() {
        return "smusic";
    }

    @Override
    public String description() {
        return "Directions by MUSIC on pilots and data, given to all users who share the data";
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
                CoarseParameters.MOST_DIRECTIONS);
    }

    @Override
    Stream<Arrival> arrivals(Observation observation, Settings settings) {
        return GroupDirections.byMusic(observation, settings).stream().flatMap(GroupDirections::unfiltered);
    }
}

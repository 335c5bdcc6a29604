package org.isacbench.coarse;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.isacbench.api.Capability;
import org.isacbench.api.CoarseEstimate;
import org.isacbench.api.CoarseEstimator;
import org.isacbench.api.CoarseEstimatorProvider;
import org.isacbench.api.Settings;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.sparse.Citations;

/** A coarse estimator that finds each user's directions, then clusters them and adds ranges. */
abstract class CoarseProvider implements CoarseEstimatorProvider {
    abstract Stream<Arrival> arrivals(Observation observation, Settings settings);

    @Override
    public Optional<String> citation() {
        return Optional.of(Citations.BISVBI);
    }

    @Override
    public Set<Capability> capabilities(Settings settings) {
        return Observation.CAPABILITIES;
    }

    @Override
    public CoarseEstimator create(Settings settings) {
        return request -> {
            request.checkCancelled();
            Observation observation = Observation.of(request.frame());
            if (observation.scale() == 0) {
                return new CoarseEstimate(List.of());
            }
            return CompactGrid.clustered(
                    arrivals(observation, settings).toList(),
                    AngleGrid.oversampled(observation.aperture().panel(), settings.get(CoarseParameters.OVERSAMPLING)),
                    new RangeGrid(observation, settings.get(CoarseParameters.RANGES)));
        };
    }
}

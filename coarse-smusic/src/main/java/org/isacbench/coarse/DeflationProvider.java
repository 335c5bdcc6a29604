package org.isacbench.coarse;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;
import org.isacbench.receivers.paths.Observation;

/** The projection search alone, which is not in the paper. */
public final class DeflationProvider extends CoarseProvider {
    @Override
    public String id() {
        return "deflation";
    }

    @Override
    public String description() {
        return "Directions one at a time, with the users' and those already found projected out";
    }

    @Override
    public Optional<String> citation() {
        return Optional.empty();
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(
                CoarseParameters.RANGES_WITHOUT_VARIANT,
                CoarseParameters.OVERSAMPLING,
                CoarseParameters.SIGNIFICANCE,
                CoarseParameters.MOST_DIRECTIONS);
    }

    @Override
    Stream<Arrival> arrivals(Observation observation, Settings settings) {
        return GroupDirections.byDeflation(observation, settings).stream().flatMap(GroupDirections::unfiltered);
    }
}

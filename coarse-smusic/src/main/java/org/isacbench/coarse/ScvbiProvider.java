package org.isacbench.coarse;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isacbench.api.Direction;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;
import org.isacbench.receivers.paths.Observation;

/** The second half of the paper's coarse stage, its case N_D = 0. */
public final class ScvbiProvider extends CoarseProvider {
    private static final Parameter<Double> EXPECTED_DIRECTIONS =
            Parameter.real("expected_directions", 8, 0.1, 1000, "Prior mean of the number of directions for each user");

    @Override
    public String id() {
        return "scvbi";
    }

    @Override
    public String description() {
        return "Directions by SCVBI on each user's pilots alone, over the whole angle grid";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(
                CoarseParameters.VARIANT, CoarseParameters.RANGES, CoarseParameters.OVERSAMPLING, EXPECTED_DIRECTIONS);
    }

    @Override
    Stream<Arrival> arrivals(Observation observation, Settings settings) {
        List<Direction> grid = AngleGrid.oversampled(
                        observation.aperture().panel(), settings.get(CoarseParameters.OVERSAMPLING))
                .visible();
        double prior = Math.min(
                0.5, settings.get(EXPECTED_DIRECTIONS) / observation.aperture().antennas());
        return IntStream.range(0, observation.users())
                .boxed()
                .flatMap(user -> new PilotScvbi(observation, user, grid, prior, false).arrivals(0.5).stream());
    }
}

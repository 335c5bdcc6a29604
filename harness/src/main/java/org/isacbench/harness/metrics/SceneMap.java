package org.isacbench.harness.metrics;

import java.util.List;
import java.util.Optional;
import org.isacbench.api.Covariance;
import org.isacbench.api.Estimate;
import org.isacbench.api.Position;
import org.isacbench.api.Scene;

/**
 * Where the users and scatterers of one trial are, and where one estimator put the scatterers.
 *
 * @param trueScatterers empty if the channel model knows none
 * @param covariances one for each estimated scatterer, or none
 */
public record SceneMap(
        List<Position> trueUsers,
        List<Position> trueScatterers,
        List<Position> estimatedScatterers,
        List<Covariance> covariances) {
    /** The first trials of each point have a map, so that maps take no more room as a run grows. */
    public static final int TRIALS = 3;

    /** Returns the map of an estimate, if it has scatterers and there is any, true or found, to draw. */
    public static Optional<SceneMap> of(Estimate estimate, Scene scene) {
        return estimate.scatterers()
                .filter(found -> !found.isEmpty() || scene.scatterers().isPresent())
                .map(found -> new SceneMap(
                        scene.userPositions(),
                        scene.scatterers().orElse(List.of()),
                        found,
                        estimate.scattererCovariances().orElse(List.of())));
    }
}

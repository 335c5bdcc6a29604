package org.isacbench.channels;

import java.util.List;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Parameter;
import org.isacbench.api.Position;
import org.isacbench.api.Settings;

/** Reads points from settings. */
final class Coordinates {
    private static final double MAX_M = 1e7;

    private Coordinates() {}

    static Position of(Settings settings, Parameter<List<Double>> parameter) {
        List<Double> xyz = settings.get(parameter);
        if (xyz.size() != 3 || xyz.stream().anyMatch(value -> Math.abs(value) > MAX_M)) {
            throw new InvalidInputException(
                    parameter.name() + " must be [x, y, z] in metres, each within 1e7 of 0, not " + xyz);
        }
        return new Position(xyz.get(0), xyz.get(1), xyz.get(2));
    }
}

package org.isacbench.channelfiles;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Parameter;
import org.isacbench.api.Position;
import org.isacbench.api.Settings;

/** Reads points from settings that may be left empty. */
public final class OptionalCoordinates {
    private static final double MAX_M = 1e8;

    private OptionalCoordinates() {}

    public static List<Position> all(Settings settings, Parameter<List<Double>> parameter) {
        List<Double> values = settings.get(parameter);
        if (values.size() % 3 != 0 || values.stream().anyMatch(value -> Math.abs(value) > MAX_M)) {
            throw new InvalidInputException(
                    parameter.name() + " must have x, y and z for each point, within 1e8 m of 0, not " + values);
        }
        return IntStream.range(0, values.size() / 3)
                .mapToObj(i -> new Position(values.get(3 * i), values.get(3 * i + 1), values.get(3 * i + 2)))
                .toList();
    }

    public static Optional<Position> one(Settings settings, Parameter<List<Double>> parameter) {
        List<Position> points = all(settings, parameter);
        if (points.size() > 1) {
            throw new InvalidInputException(
                    parameter.name() + " must be one [x, y, z], not " + settings.get(parameter));
        }
        return points.stream().findFirst();
    }
}

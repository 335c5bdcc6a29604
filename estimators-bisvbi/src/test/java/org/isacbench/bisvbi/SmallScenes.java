package org.isacbench.bisvbi;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isacbench.api.CoarseEstimate;
import org.isacbench.api.Direction;
import org.isacbench.api.Frame;
import org.isacbench.api.Settings;
import org.isacbench.channels.SharedScatterersProvider;
import org.isacbench.receivers.geometry.Geometry;
import org.isacbench.receivers.geometry.PathModel;
import org.isacbench.simulation.FrameSynthesizer;
import org.isacbench.simulation.Scenario;
import org.isacbench.simulation.SimulatedFrame;

/** Small frames, and grids on them. */
final class SmallScenes {
    private SmallScenes() {}

    static SimulatedFrame simulate(Map<String, Object> scenario) {
        Map<String, Object> keys = new HashMap<>(Map.of(
                "snr_db",
                10,
                "subcarriers",
                128,
                "subcarrier_spacing_hz",
                240e3,
                "data_subcarriers",
                32,
                "pilots_per_user",
                16,
                "users",
                2,
                "array_shape",
                List.of(6, 4)));
        keys.putAll(scenario);
        SharedScatterersProvider model = new SharedScatterersProvider();
        return FrameSynthesizer.synthesize(
                Scenario.of(keys),
                model.create(Settings.of(
                        model.parameters(), Map.of("scatterers", 2, "min_separation", 0.4, "min_detour_m", 15))),
                1,
                0);
    }

    /** Direct paths, and two points in each of two random directions that every user sees. */
    static PathModel grid(RandomGenerator random, Frame frame) {
        int users = frame.priors().userPositions().size();
        List<CoarseEstimate.Beam> beams = Stream.generate(() -> new CoarseEstimate.Beam(
                        new Direction(random.nextDouble(-0.6, 0.6), random.nextDouble(-0.5, 0.5)),
                        List.of(random.nextDouble(10, 30), random.nextDouble(35, 80)),
                        IntStream.range(0, users).boxed().collect(Collectors.toSet())))
                .limit(2)
                .toList();
        return PathModel.ofGrid(
                Geometry.of(frame.priors(), Collections.nCopies(users, 0.0)), new CoarseEstimate(beams));
    }
}

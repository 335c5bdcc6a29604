package org.isacbench.marginal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.isacbench.api.ChannelModel;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Estimate;
import org.isacbench.api.PathChannel;
import org.isacbench.api.Position;
import org.isacbench.api.PropagationPath;
import org.isacbench.api.Radio;
import org.isacbench.api.Region;
import org.isacbench.api.Scene;
import org.isacbench.simulation.SimulatedFrame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScatterersTest {
    private static final Position USER = new Position(70, 5, -4);
    private static final Position WALL = new Position(30, -25, 0);

    private static PropagationPath by(Position point, Position user, double gain, double dopplerHz) {
        return PropagationPath.of(
                        0, (point.rangeM() + point.distanceM(user)) / Radio.SPEED_OF_LIGHT, dopplerHz, 0, gain)
                .withDirection(point.direction());
    }

    /** Returns one user's frame, in a region as wide as a city's. */
    private static SimulatedFrame simulate(
            Map<String, Object> keys, Position user, double directGain, double dopplerHz, Position... points) {
        List<PropagationPath> paths = new ArrayList<>(List.of(by(user, user, directGain, dopplerHz)));
        IntStream.range(0, points.length).forEach(i -> paths.add(by(points[i], user, 0.3, -dopplerHz / (i + 2))));
        return simulate(keys, user, dopplerHz, paths);
    }

    private static SimulatedFrame simulate(
            Map<String, Object> keys, Position user, double dopplerHz, List<PropagationPath> paths) {
        ChannelModel model = request -> Scene.ofPaths(PathChannel.of(paths, request), dopplerHz)
                .withUserPositions(List.of(user))
                .withRegion(new Region(new Position(0, -200, -30), new Position(250, 200, 30)));
        Map<String, Object> scenario = new HashMap<>(keys);
        scenario.put("users", 1);
        return SmallScenes.simulate(scenario, model);
    }

    private static List<Position> scatterers(SimulatedFrame simulated) {
        return MarginalMlTest.estimate(simulated.frame()).scatterers().orElseThrow();
    }

    private static void assertOnlyTheWall(SimulatedFrame simulated) {
        assertThat(scatterers(simulated)).singleElement().matches(point -> point.distanceM(WALL) < 2);
    }

    @Test
    void aTransmitterAtThePanelFindsItsScatterer() {
        assertOnlyTheWall(
                simulate(Map.of("max_time_offset_samples", 0, "position_std_m", 0), new Position(1, 0, 0), 0, 0, WALL));
    }

    @Test
    void withNeitherAClockNorADirectPathAnEchoHasNoRange() {
        assertThat(scatterers(simulate(Map.of(), USER, 0, 0, WALL))).isEmpty();
    }

    @Test
    void aBounceBesideTheDirectPathHasNoRange() {
        assertOnlyTheWall(simulate(Map.of(), USER, 1, 0, WALL, new Position(20, 1.4, -2.5)));
    }

    @Test
    void aBounceInThePanelsPlaneHasNoSide() {
        assertOnlyTheWall(simulate(Map.of(), USER, 1, 0, WALL, new Position(0.5, 40, 0)));
    }

    @Test
    void aFaintRayBesideAStrongOneIsNoFurtherScatterer() {
        List<PropagationPath> paths =
                List.of(by(USER, USER, 1, 0), by(WALL, USER, 1, 0), by(new Position(38, -21, 0), USER, 0.1, 0));

        assertOnlyTheWall(simulate(Map.of("snr_db", 20), USER, 0, paths));
    }

    @Test
    void noiseSeldomGivesAScattererInAWideRegion() {
        assertThat(IntStream.range(0, 20)
                        .map(snr -> scatterers(simulate(Map.of("snr_db", snr), USER, 1, 0))
                                .size())
                        .sum())
                .isLessThanOrEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 3000})
    void thePathsRebuildTheChannel(double dopplerHz) {
        SimulatedFrame simulated = simulate(Map.of("modulation", "qpsk"), USER, 1, dopplerHz, WALL);

        Estimate estimate = MarginalMlTest.estimate(simulated.frame());

        List<ComplexCube> rebuilt = PathChannel.of(estimate.paths().orElseThrow(), simulated.frame())
                .bySymbol();
        for (int t = 0; t < rebuilt.size(); t++) {
            ComplexCube channel =
                    dopplerHz > 0 ? estimate.channelBySymbol().orElseThrow().get(t) : estimate.channel();
            assertThat(rebuilt.get(t).squaredDistance(channel)).isLessThan(1e-12 * channel.energy());
        }
    }
}

package org.isacbench.channels.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.isacbench.api.Position;
import org.isacbench.api.Scene;
import org.isacbench.arrays.NdArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** QuaDRiGa has an element for each link, c(rx, tx), with the axes rx antenna, tx antenna, path and snapshot. */
class QuadrigaFilesTest extends FileFixture {
    private static final Position FAR = new Position(-40, 130, 0);

    /** Snapshot s is 1 + s times as large, and s cm higher. */
    private static Map<String, NdArray> link(int user, int paths, int snapshots, Position station, double gain) {
        return new HashMap<>(Map.of(
                "coeff",
                        complex(
                                i -> times(gain * (1 + i[3]), term(user, i[2], i[1], 0)),
                                1,
                                ANTENNAS,
                                paths,
                                snapshots),
                "delay", reals(i -> delayS(user, i[0]), paths, snapshots),
                "rx_position", reals(i -> xyz(USERS.get(user))[i[0]] + (i[0] == 2 ? 0.01 * i[1] : 0), 3, snapshots),
                "tx_position", reals(i -> xyz(station)[i[0]], 3, 1)));
    }

    private static Map<String, NdArray> link(int user, int paths, int snapshots) {
        return link(user, paths, snapshots, Position.ORIGIN, 1);
    }

    private Path links(List<Integer> shape, List<Map<String, NdArray>> elements) throws IOException {
        return MatStructs.write(folder.resolve("links-" + elements.hashCode() + ".mat"), "c", shape, elements);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 5})
    void snapshotsAreDropsWithTheirPositions(int snapshots) throws IOException {
        Path file = links(List.of(2, 1), List.of(link(0, 3, snapshots), link(1, 5, snapshots)));

        assertFaithful(draw(file, Map.of()));
        assertFaithful(draw(
                file,
                Map.of(
                        "names",
                        Map.of("user_pos", "rx_position", "bs_pos", "tx_position"),
                        "axes",
                        List.of("user", "antenna", "path", "drop"))));
        Scene second = draw(file, Map.of(), List.of(0, 0), 1);
        assertThat(second.channel().squaredDistance(CHANNEL.scaled(2))).isLessThan(1e-30);
        assertThat(second.userPositions().get(1).zM()).isCloseTo(-19.99, within(1e-12));
    }

    @Test
    void aSinglePathDoesNotMakePathsOfSnapshots() throws IOException {
        Path file = links(List.of(1, 2), List.of(link(0, 1, 4), link(1, 1, 4)));

        for (Map<String, ?> keys :
                List.of(Map.<String, Object>of(), Map.of("axes", List.of("user", "antenna", "path", "time")))) {
            assertThat(draw(file, keys).channel().squaredDistance(channel(1))).isLessThan(1e-30);
        }
        assertThat(warnings).isEmpty();
    }

    @Test
    void tracksOfDifferentLengthsGoAsFarAsTheShortest() throws IOException {
        Path file = links(List.of(2, 1), List.of(link(0, 2, 4), link(1, 3, 1)));

        assertFaithfulButWarned(draw(file, Map.of()), "differ in their snapshots");
        assertThat(draw(file, Map.of(), List.of(0, 0), 1).channel().squaredDistance(CHANNEL))
                .isLessThan(1e-30);
    }

    @Test
    void oneTrackIsOneUserUnlessTheScenarioNeedsMore() {
        Path file = save("track.mat", link(0, 2, 4));

        assertThat(draw(file, Map.of(), List.of(0), 3).channel().re(0, 1, 1))
                .isCloseTo(4 * CHANNEL.re(0, 1, 1), within(1e-18));
        assertThat(warnings).isEmpty();
        draw(file, Map.of());
        assertThat(warnings).singleElement().asString().contains("snapshots of one track");
    }

    @Test
    void linksAreSplitByTheirStationsPositions() throws IOException {
        List<Map<String, NdArray>> elements =
                List.of(link(0, 2, 1, FAR, 9), link(1, 3, 1, FAR, 9), link(0, 2, 1), link(1, 4, 1));

        for (List<Integer> shape : List.of(List.of(2, 2), List.of(1, 4))) {
            assertFaithful(draw(links(shape, elements), Map.of("station", 2)));
        }
        Path nearFirst =
                links(List.of(2, 2), List.of(elements.get(2), elements.get(0), elements.get(3), elements.get(1)));
        assertFaithfulButWarned(draw(nearFirst, Map.of()), "2 base stations", "set station");
    }

    @Test
    void sectorsOfOneSiteAreSplitByTheStructsShape() throws IOException {
        List<Map<String, NdArray>> elements = List.of(
                link(0, 2, 1), link(1, 3, 1), link(0, 2, 1, Position.ORIGIN, 9), link(1, 2, 1, Position.ORIGIN, 9));
        assertFaithfulButWarned(draw(links(List.of(2, 2), elements), Map.of()), "2 base stations");

        elements.forEach(link -> link.keySet().removeIf(field -> field.endsWith("position")));
        Scene bare = draw(links(List.of(2, 2), elements), Map.of("station", 2));
        assertThat(bare.channel().squaredDistance(CHANNEL.scaled(9))).isLessThan(1e-30);
    }

    @Test
    void inAnUplinkTheReceiverIsTheStation() throws IOException {
        List<Map<String, NdArray>> elements = IntStream.range(0, 2)
                .mapToObj(user -> Map.<String, NdArray>of(
                        "coeff", complex(i -> term(user, i[2], i[0], 0), ANTENNAS, 1, 2),
                        "delay", reals(i -> delayS(user, i[2]), ANTENNAS, 1, 2),
                        "tx_position", reals(i -> xyz(USERS.get(user))[i[0]] + 7, 3, 1),
                        "rx_position", reals(i -> 7, 3, 1)))
                .toList();

        assertFaithful(draw(links(List.of(1, 2), elements), Map.of()));
    }

    @Test
    void aUsersSecondAntennaIsNoPath() throws IOException {
        List<Map<String, NdArray>> elements = List.of(link(0, 1, 1), link(1, 1, 1));
        IntStream.range(0, 2)
                .forEach(user -> elements.get(user)
                        .put("coeff", complex(i -> times(1 + i[0], term(user, 0, i[1], 0)), 2, ANTENNAS, 1)));

        assertThat(draw(links(List.of(2, 1), elements), Map.of()).channel().squaredDistance(channel(1)))
                .isLessThan(1e-30);
        assertThat(warnings).singleElement().asString().contains("user_antenna");
    }

    @Test
    void aResponseOfEachLinkIsReadLikewise() throws IOException {
        List<Map<String, NdArray>> elements = List.of(link(0, 1, 3), link(1, 1, 3));
        IntStream.range(0, 2).forEach(user -> {
            elements.get(user).keySet().removeAll(List.of("coeff", "delay"));
            elements.get(user)
                    .put("H", complex(i -> times(1 + i[3], at(user, i[2], i[1])), 1, ANTENNAS, SUBCARRIERS, 3));
        });

        assertFaithful(draw(links(List.of(2, 1), elements), Map.of()));
    }
}

package org.isacbench.channels.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isacbench.api.Position;
import org.isacbench.api.Scene;
import org.junit.jupiter.api.Test;

class PathListsTest extends FileFixture {
    private static final String HEADER =
            "user,gain_re,gain_im,delay_s,azimuth_rad,elevation_rad,user_x,user_y,user_z,bs_x,bs_y,bs_z,point_x,point_y,point_z\n";

    @Test
    void aListGivesItsChannelAndItsScatterer() throws IOException {
        Scene scene = draw(write(table(point -> point)), Map.of());

        assertFaithful(scene);
        assertThat(scene.scatterers()).contains(List.of(POLE));
    }

    @Test
    void aPlacedAndTurnedPanelSeesTheSameScene() throws IOException {
        // The panel looks along +y and 30° down, so its y is the world's -x.
        double cos = Math.sqrt(0.75);
        Path file = write(table(
                p -> new Position(500 - p.yM(), 200 + cos * p.xM() + 0.5 * p.zM(), 90 - 0.5 * p.xM() + cos * p.zM())));

        Scene scene = draw(file, Map.of("panel_azimuth_deg", 90, "panel_downtilt_deg", 30));

        assertFaithful(scene);
        assertThat(scene.scatterers().orElseThrow().get(0).distanceM(POLE)).isLessThan(1e-9);
    }

    @Test
    void bouncesOutsideTheRegionOrNearTheDirectPathAreNoScatterers() throws IOException {
        Path file = write(table(point -> point));
        Map<String, ?> narrow = Map.of("region_low_m", List.of(0, -9, -9), "region_high_m", List.of(99, 9, 9));

        assertThat(draw(file, narrow).scatterers()).contains(List.of());
        assertThat(draw(file, Map.of("min_detour_m", 100)).scatterers()).contains(List.of());
    }

    @Test
    void aPathWithTwoBouncesHasAReflectorAndAGhost() throws IOException {
        // The panel sees a wall behind it, by a path as long as that by the wall's mirror image at twice its range.
        Position wall = new Position(-POLE.xM() / 2, POLE.yM() / 2, POLE.zM() / 2);
        String rows = table(point -> point).replace("\n", ",\n").replaceFirst(",\n", ",bounces\n")
                + "1,1e-6,0," + delayS(0, 1) + "," + Math.atan2(wall.yM(), wall.xM()) + ","
                + Math.asin(wall.zM() / wall.rangeM()) + ",,,,,,," + cells(wall) + ",2\n";

        Scene scene = draw(write(rows), Map.of("min_detour_m", 1));

        assertThat(scene.scatterers()).contains(List.of(POLE));
        assertThat(scene.reflectors()).containsExactlyInAnyOrder(POLE, POLE, wall);
        assertThat(scene.ghosts().orElseThrow()).hasSize(3).allMatch(ghost -> ghost.distanceM(POLE) < 1e-6);
    }

    @Test
    void aWrongConventionGivesOneTextForAllUsersAndTrials() throws IOException {
        Path file = write(table(point -> point).replace("azimuth_rad", "azimuth_deg"));

        IntStream.range(0, 6).forEach(trial -> draw(file, Map.of(), List.of(0), trial));

        assertThat(warnings).singleElement().asString().contains("paths.csv", "direction contradicts");
    }

    @Test
    void pathsFromBehindCanBeLeftOut() throws IOException {
        Path file = write(table(point -> point) + "1,1e-4,0,9e-7,3,0\n");

        assertThat(draw(file, Map.of()).channel().squaredDistance(channel(2)))
                .isCloseTo(1e-8 * ANTENNAS * SUBCARRIERS, within(1e-15));
        assertFaithful(draw(file, Map.of("paths_from_behind", false)));
    }

    @Test
    void usersAreTakenByNameAndCanHaveEqualPower() throws IOException {
        Path file = write(table(point -> point));

        Scene scene = draw(file, Map.of("users", List.of(2, 1), "equal_power", true));

        assertThat(scene.userPositions()).containsExactly(USERS.get(1), USERS.get(0));
        assertThat(scene.referencePower()).isCloseTo(1, within(1e-12));
        assertThat(scene.channel().re(0, 0, 0) / channel(2).re(1, 0, 0))
                .isCloseTo(0.5 * scene.channel().re(1, 0, 0) / channel(2).re(0, 0, 0), within(100.0));
        assertThatThrownBy(() -> draw(file, Map.of("users", List.of(1, 5)))).hasMessageContaining("no user 5");
        assertThatThrownBy(() -> draw(file, Map.of(), List.of(0, 0, 0), 0))
                .hasMessageContaining("2 users but the scenario has 3");
    }

    @Test
    void drawnGroupsAreCloseDistinctAndInFront() throws IOException {
        Path file = write("user,gain,delay,azimuth_deg,zenith_deg,user_x,user_y,user_z\n"
                + IntStream.range(-50, 50)
                        .mapToObj(i -> i + ",1,9e-7,0,90," + 2 * i + ",1,0\n")
                        .collect(Collectors.joining()));
        Set<Position> seen = new HashSet<>();
        for (int trial = 0; trial < 20; trial++) {
            List<Position> users =
                    draw(file, Map.of(), List.of(0, 0, 1, 1), trial).userPositions();

            assertThat(users).doesNotHaveDuplicates().allMatch(user -> user.xM() > 0);
            assertThat(users.get(0).distanceM(users.get(1))).isLessThanOrEqualTo(10);
            assertThat(users.get(2).distanceM(users.get(3))).isLessThanOrEqualTo(10);
            seen.addAll(users);
        }
        assertThat(seen).hasSizeGreaterThan(25);
        assertThat(warnings).singleElement().asString().contains("no phases");
        assertThatThrownBy(() -> draw(file, Map.of("panel_azimuth_deg", -90)))
                .hasMessageContainingAll("only 0 of its 100", "add -135 to");
    }

    @Test
    void aFolderIsSteppedThroughInNaturalOrder() throws IOException {
        for (int drop : List.of(10, 2)) {
            Files.writeString(folder.resolve("drop-" + drop + ".csv"), HEADER + "1,1,0,9e-7,0,0," + drop + ",0,0\n");
        }
        Files.writeString(folder.resolve("notes.txt"), "not a drop");

        assertThat(Stream.of(0, 1).map(trial -> firstX(Map.of(), trial))).containsExactly(2.0, 10.0);
        assertThat(firstX(Map.of("pattern", "*0.csv"), 0)).isEqualTo(10);
        assertThat(warnings).isEmpty();
        assertThat(firstX(Map.of(), 2)).isEqualTo(2);
        assertThat(warnings).singleElement().asString().contains("more trials than drops");
    }

    @Test
    void anEditedFileIsReadAgain() throws IOException {
        write(HEADER + "1,1,0,9e-7,0,0,5,0,0\n");
        assertThat(firstX(Map.of(), 0)).isEqualTo(5);
        write(HEADER + "1,1,0,9e-7,0,0,50,0,0\n");
        assertThat(firstX(Map.of(), 0)).isEqualTo(50);
    }

    private double firstX(Map<String, ?> keys, int trial) {
        return draw(folder, keys, List.of(0), trial).userPositions().get(0).xM();
    }

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("paths.csv"), text);
    }

    private static String table(UnaryOperator<Position> toWorld) {
        StringBuilder text = new StringBuilder(HEADER);
        Position panel = toWorld.apply(Position.ORIGIN);
        for (int user = 0; user < 2; user++) {
            for (int path = 0; path < 2; path++) {
                Position source = toWorld.apply(source(user, path));
                double[] gain = term(user, path, 0, 0);
                text.append(Stream.of(
                                user + 1,
                                gain[0],
                                gain[1],
                                delayS(user, path),
                                Math.atan2(source.yM() - panel.yM(), source.xM() - panel.xM()),
                                Math.asin((source.zM() - panel.zM()) / source.distanceM(panel)),
                                cells(toWorld.apply(USERS.get(user))),
                                cells(panel),
                                path == 0 ? ",," : cells(source))
                        .map(String::valueOf)
                        .collect(Collectors.joining(",", "", "\n")));
            }
        }
        return text.toString();
    }

    private static String cells(Position point) {
        return point.xM() + "," + point.yM() + "," + point.zM();
    }
}

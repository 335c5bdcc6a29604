package org.isacbench.channels.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.isacbench.api.Position;
import org.isacbench.api.Scene;
import org.isacbench.arrays.NdArray;
import org.isacbench.arrays.RealArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Columns and vectors that label drops, base stations or times. */
class GroupedRowsTest extends FileFixture {
    private static final String HEADER = "gain_re,gain_im,delay_s,azimuth_rad,elevation_rad,user_x,user_y,user_z";

    private static String cells(int user, int path, double gain, double laterS) {
        Position source = source(user, path);
        return DoubleStream.concat(
                        DoubleStream.of(
                                gain * term(user, path, 0, 0)[0],
                                gain * term(user, path, 0, 0)[1],
                                delayS(user, path) + laterS,
                                Math.atan2(source.yM(), source.xM()),
                                Math.asin(source.zM() / source.rangeM())),
                        DoubleStream.of(xyz(USERS.get(user))))
                .mapToObj(Double::toString)
                .collect(Collectors.joining(","));
    }

    /** The rows with label i are 1 + i times as large. */
    private Path table(String column, double laterS, String... labels) throws IOException {
        StringBuilder text = new StringBuilder(column + ",user," + HEADER + "\n");
        for (int i = 0; i < labels.length; i++) {
            for (int row = 0; row < 4; row++) {
                text.append(labels[i] + "," + row / 2 + "," + cells(row / 2, row % 2, 1 + i, i * laterS) + "\n");
            }
        }
        return Files.writeString(folder.resolve("paths.csv"), text);
    }

    private void assertScaled(Scene scene, double factor) {
        assertThat(scene.channel().squaredDistance(CHANNEL.scaled(factor))).isLessThan(1e-30);
    }

    @ParameterizedTest
    @ValueSource(strings = {"drop", "Drop ID", "realization", "run", "snapshot", "time"})
    void eachTrialTakesTheNextDrop(String column) throws IOException {
        Path file = table(column, 0, "0", "1", "2");

        assertFaithful(draw(file, Map.of()));
        assertScaled(draw(file, Map.of(), List.of(0, 0), 2), 3);
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"station", "bs_id", "tx", "cell"})
    void oneStationIsChosenByItsLabel(String column) throws IOException {
        Path file = table(column, 0, "north", "south");

        assertFaithfulButWarned(draw(file, Map.of()), "'" + column + "' has 2 base stations", "north, south");
        assertScaled(draw(file, Map.of("station", "south")), 2);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-8})
    void aColumnWithoutARoleIsWarnedOfUntilItHasOne(double laterS) throws IOException {
        Path file = table("episode", laterS, "a", "b");

        assertFaithful(draw(file, Map.of("names", Map.of("drop", "episode"))));
        draw(file, Map.of());
        assertThat(warnings).singleElement().asString().contains("summed over 'episode'");
    }

    @Test
    void columnsThatDescribeOrCountPathsGroupNothing() throws IOException {
        String rows = IntStream.range(0, 4)
                .mapToObj(row -> row + "," + row % 2 + "," + row / 2 + ",3.5,wall," + row / 2 + ","
                        + cells(row / 2, row % 2, 1, 0) + "\n")
                .collect(Collectors.joining());

        assertFaithful(draw(
                Files.writeString(folder.resolve("rich.csv"), "sample,n,tx,band,hit,user," + HEADER + "\n" + rows),
                Map.of()));
    }

    @Test
    void aListWithoutUsersIsOneLinkUnlessAColumnSeemsToNameThem() throws IOException {
        Path file = Files.writeString(
                folder.resolve("link.csv"), HEADER + "\n" + cells(0, 0, 1, 0) + "\n" + cells(0, 1, 1, 0));
        assertThat(draw(file, Map.of(), List.of(0), 0).channel().im(0, 5, 7))
                .isCloseTo(CHANNEL.im(0, 5, 7), within(1e-18));
        assertThat(warnings).isEmpty();
        assertThatThrownBy(() -> draw(file, Map.of("station", 2), List.of(0), 0))
                .hasMessageContaining("no base station '2'");

        Path named = Files.writeString(
                folder.resolve("two.csv"),
                Files.readString(table("drop", 0, "0")).replace(",user,", ",phone,"));
        assertThatThrownBy(() -> draw(named, Map.of())).hasMessageContaining("set names: {user: phone}");
    }

    @Test
    void pathVectorsAndMatricesHaveDropsToo() {
        Function<int[], int[]> ofVector = i -> new int[] {i[0] / 4, i[0] / 2 % 2, i[0] % 2};
        Map<String, NdArray> vectors = paths(ofVector, 12);
        vectors.put("user", reals(i -> ofVector.apply(i)[1], 12));
        vectors.put("drop", reals(i -> ofVector.apply(i)[0], 12));
        assertScaled(draw(save("vectors.mat", vectors), Map.of(), List.of(0, 0), 1), 2);

        Path cube = save("cube.npz", paths(i -> i, 3, 2, 2));
        assertThatThrownBy(() -> draw(cube, Map.of())).hasMessageContaining("set axes");
        assertScaled(draw(cube, Map.of("axes", List.of("drop", "user", "path")), List.of(0, 0), 2), 3);
        assertThat(warnings).isEmpty();
    }

    private static Map<String, NdArray> paths(Function<int[], int[]> dropUserPath, int... shape) {
        Function<int[], Position> source = dropUserPath.andThen(i -> source(i[1], i[2]));
        return new HashMap<>(Map.of(
                "gain", complex(dropUserPath.andThen(i -> times(1 + i[0], term(i[1], i[2], 0, 0))), shape),
                "delay", reals(dropUserPath.andThen(i -> delayS(i[1], i[2]))::apply, shape),
                "azimuth_rad", reals(source.andThen(p -> Math.atan2(p.yM(), p.xM()))::apply, shape),
                "zenith_rad", reals(source.andThen(p -> Math.acos(p.zM() / p.rangeM()))::apply, shape),
                "user_pos", POSITIONS));
    }

    @Test
    void aResponsesSamplesAreGroupedByTheVectorsBesideIt() {
        Path file = save(
                "samples.npz",
                Map.of(
                        "h",
                                complex(
                                        i -> times(1 + Math.floorDiv(i[0], 2), at(i[0] % 2, i[2], i[1])),
                                        8,
                                        ANTENNAS,
                                        SUBCARRIERS),
                        "user_pos", reals(i -> xyz(USERS.get(i[0] % 2))[i[1]], 8, 3),
                        "session", reals(i -> Math.floorDiv(i[0], 4), 8),
                        "array", reals(i -> i[0] / 2 % 2, 8)));

        assertScaled(
                draw(
                        file,
                        Map.of("names", Map.of("drop", "session", "station", "array"), "station", 1),
                        List.of(0, 0),
                        1),
                4);
        assertThat(warnings).isEmpty();
        draw(file, Map.of());
        assertThat(warnings).singleElement().asString().contains("8 users share 2 positions", "'session'", "'array'");
    }

    @Test
    void anAxisIsTheStationsIfTheirPositionsSaySoAndElseNeedsARole() {
        NdArray all = complex(i -> times(1 + i[0], at(i[1], i[3], i[2])), 5, 2, ANTENNAS, SUBCARRIERS);
        RealArray stations = reals(i -> 50 * i[0], 5, 3);

        assertFaithfulButWarned(
                draw(save("sites.npz", Map.of("H", all, "user_pos", POSITIONS, "bs_pos", stations)), Map.of()),
                "5 base stations");
        assertThatThrownBy(() -> draw(save("bare.npz", Map.of("H", all, "user_pos", POSITIONS)), Map.of()))
                .hasMessageContainingAll("give every axis a role", "H 5x2x12x16");
    }
}

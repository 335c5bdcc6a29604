package org.isacbench.channels.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.isacbench.api.AntennaArray;
import org.isacbench.api.Position;
import org.isacbench.api.Radio;
import org.isacbench.api.Scene;
import org.isacbench.arrays.ArrayFiles;
import org.isacbench.arrays.ComplexArray;
import org.isacbench.arrays.NdArray;
import org.isacbench.arrays.RealArray;
import org.junit.jupiter.api.Test;

/** Files that lack positions or a panel. */
class SparseFilesTest extends FileFixture {
    private static final double WAVELENGTH_M = Radio.SPEED_OF_LIGHT / RADIO.carrierHz();

    private Path response(Map<String, NdArray> others) {
        Map<String, NdArray> arrays = new HashMap<>(others);
        arrays.put(
                "H",
                new ComplexArray(
                        List.of(2, SUBCARRIERS, ANTENNAS),
                        channel(2).realParts(),
                        channel(2).imaginaryParts()));
        Path file = folder.resolve("response.npz");
        ArrayFiles.write(file, arrays);
        return file;
    }

    private static NdArray rows(List<Position> points) {
        return new RealArray(
                List.of(points.size(), 3),
                points.stream()
                        .flatMapToDouble(at -> DoubleStream.of(at.xM(), at.yM(), at.zM()))
                        .toArray());
    }

    private static List<Position> grid(double wavelengths) {
        return elements(m -> new Position(
                0, Math.floorDiv(m, ROWS) * wavelengths * WAVELENGTH_M, m % ROWS * wavelengths * WAVELENGTH_M));
    }

    private static List<Position> elements(IntFunction<Position> place) {
        return IntStream.range(0, ANTENNAS).mapToObj(place).toList();
    }

    @Test
    void aBareResponseGivesABareScene() {
        Scene scene = draw(response(Map.of()), Map.of());

        assertThat(scene.channel().squaredDistance(channel(2))).isZero();
        assertThat(scene.userPositions()).isEmpty();
        assertThat(scene.hasRegion()).isFalse();
        assertThat(scene.array()).contains(AntennaArray.unknown(ANTENNAS));
        assertThat(String.join("\n", warnings)).contains("user_positions_m", "geometry: scenario");
    }

    @Test
    void theExperimentCanStateOrDenyTheGeometry() {
        assertThat(draw(response(Map.of()), Map.of("geometry", "scenario")).array())
                .isEmpty();
        assertThat(draw(response(Map.of("user_pos", rows(USERS))), Map.of("geometry", "unknown"))
                        .array())
                .contains(AntennaArray.unknown(ANTENNAS));
    }

    @Test
    void usersWithoutPositionsAreDrawnOrNamedByTheirIds() {
        Path file = response(Map.of("user_id", new RealArray(List.of(2), new double[] {2, 1})));
        Set<Double> drawn = new HashSet<>();
        for (int trial = 0; trial < 20; trial++) {
            drawn.add(draw(file, Map.of(), List.of(0), trial).channel().re(0, 0, 0));
        }

        assertThat(drawn)
                .containsExactlyInAnyOrder(channel(2).re(0, 0, 0), channel(2).re(1, 0, 0));
        assertThat(draw(file, Map.of("users", "1"), List.of(0), 0).channel().re(0, 0, 0))
                .isEqualTo(channel(2).re(1, 0, 0));
    }

    @Test
    void aPathListNeedsNoPositions() throws IOException {
        Path file = Files.writeString(
                folder.resolve("paths.csv"),
                "user,gain_re,gain_im,delay_ns,azimuth_deg,zenith_deg,point_x,point_y,point_z\na,1,0,0,30,90,9,5,0\nb,2,0,0,0,90,9,0,0\n");
        Scene scene = draw(file, Map.of());

        assertThat(scene.channel().im(0, 0, ROWS)).isBetween(1 - 1e-12, 1 + 1e-12);
        assertThat(scene.userPositions()).isEmpty();
        assertThat(scene.scatterers()).isEmpty();
        assertThat(scene.array()).isEmpty();
    }

    @Test
    void elementsThatAreNearlyTheScenariosPanelLeaveItInPlace() {
        Scene scene = draw(response(Map.of("user_pos", rows(USERS), "element_pos", rows(grid(0.495)))), Map.of());

        assertFaithful(scene);
        assertThat(scene.array()).isEmpty();
    }

    @Test
    void otherElementsBecomeTheArrayAsThePanelSeesThem() {
        List<Position> wide = grid(0.61);
        List<Position> inRoom = elements(
                m -> new Position(5 - wide.get(m).yM(), 2, 3 + wide.get(m).zM()));
        Scene scene = draw(
                response(Map.of("element_positions_m", rows(inRoom))),
                Map.of("panel_position_m", List.of(5, 2, 3), "panel_azimuth_deg", 90));

        List<Position> seen = scene.array().orElseThrow().elementPositions().orElseThrow();
        assertThat(IntStream.range(0, ANTENNAS)).allMatch(m -> seen.get(m).distanceM(wide.get(m)) < 1e-12);
        assertThat(scene.channel().squaredDistance(channel(2))).isZero();
    }

    @Test
    void aLoneArrayIsAResponseAndItsElementsMayStandBesideIt() {
        Path file = save("sample_7.npy", Map.of("any", complex(i -> at(0, i[1], i[0]), ANTENNAS, SUBCARRIERS)));
        Path elements = save(
                "antennas.npy", Map.of("any", reals(i -> 1e3 * xyz(grid(0.61).get(i[0]))[i[1]], ANTENNAS, 3)));
        assertThat(draw(file, Map.of(), List.of(0), 0).channel().re(0, 2, 5)).isEqualTo(CHANNEL.re(0, 2, 5));

        Map<String, ?> keys = Map.of("extra_file", elements.toString(), "names", Map.of("element_pos_mm", "antennas"));
        List<Position> seen = draw(folder, keys, List.of(0), 1)
                .array()
                .orElseThrow()
                .elementPositions()
                .orElseThrow();
        assertThat(seen.get(4).distanceM(grid(0.61).get(4))).isLessThan(1e-12);
    }

    @Test
    void aPanelMayHaveAnotherSpacing() {
        Scene scene = draw(response(Map.of()), Map.of("antenna_spacing_m", 0.61 * WAVELENGTH_M));

        assertThat(scene.array()
                        .orElseThrow()
                        .elementPositions()
                        .orElseThrow()
                        .get(5)
                        .distanceM(grid(0.61).get(5)))
                .isLessThan(1e-12);
    }

    @Test
    void threeUsersPositionsLieAsTheElementsDo() {
        List<Position> three = List.of(USERS.get(0), USERS.get(1), POLE);
        Path file = save(
                "three.npz",
                Map.of(
                        "h",
                        complex(i -> at(i[0] % 2, i[2], i[1]), 3, ANTENNAS, SUBCARRIERS),
                        "user_pos",
                        rows(three),
                        "element_pos",
                        rows(grid(0.5))));

        assertFaithful(draw(file, Map.of("users", List.of(1, 2))));
    }

    @Test
    void elementsThatDoNotFitAreLeftOutWithAWarning() {
        Scene scene = draw(response(Map.of("user_pos", rows(USERS), "element_pos", rows(USERS))), Map.of());

        assertThat(scene.array()).isEmpty();
        assertThat(warnings).singleElement().asString().contains("there are 2 for 12 antennas");
    }
}

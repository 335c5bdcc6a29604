package org.isacbench.channels.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Position;
import org.isacbench.arrays.ArrayFiles;
import org.isacbench.arrays.ComplexArray;
import org.isacbench.arrays.NdArray;
import org.isacbench.arrays.RealArray;
import org.junit.jupiter.api.Test;

class ArrayLayoutsTest extends FileFixture {
    private static final ComplexArray COEFF = complex(i -> term(i[2], i[1], i[0], 0), ANTENNAS, 5, 2);
    private static final RealArray DELAY = reals(i -> delayS(i[2], i[1]), ANTENNAS, 5, 2);
    private static final ComplexArray RESPONSE = complex(i -> at(i[0], i[2], i[1]), 2, ANTENNAS, SUBCARRIERS);

    @Test
    void quadrigaTaps() {
        assertFaithful(draw(write("drop.mat", Map.of("coeff", COEFF, "delay", DELAY)), Map.of()));
    }

    @Test
    void sionnaTapsWithPaddingAndAntennasFromTheTop() {
        RealArray uplinkTau = reals(i -> i[3] > 1 ? -1 : delayS(i[2], i[3]), 1, 1, 2, 5);
        NdArray uplink = complex(i -> term(i[3], i[5], flipped(i[2]), 0), 1, 1, ANTENNAS, 2, 1, 5, 1);
        assertFaithful(draw(write("up.npz", Map.of("a", uplink, "tau", uplinkTau)), Map.of()));

        // As many paths as users, which only the known order of axes tells apart.
        RealArray downlinkTau = reals(i -> delayS(i[0], i[2]), 2, 1, 2);
        NdArray downlink = complex(i -> term(i[0], i[4], flipped(i[3]), 0), 2, 1, 1, ANTENNAS, 2, 1);
        assertFaithful(draw(write("down.mat", Map.of("a", downlink, "tau", downlinkTau)), Map.of()));
    }

    @Test
    void aStructArrayWithAUserInEachElement() {
        Map<String, NdArray> arrays = new HashMap<>();
        for (int k = 0; k < 2; k++) {
            int user = k;
            arrays.put("c(" + (k + 1) + ").coeff", complex(i -> term(user, i[2], i[1], 0), 1, ANTENNAS, 2 + 3 * k));
            arrays.put("c(" + (k + 1) + ").delay", reals(i -> delayS(user, i[0]), 2 + 3 * k, 1));
        }
        Path file = write("structs.npz", arrays);

        assertFaithful(draw(file, Map.of()));
    }

    @Test
    void aResponseUnderAnotherNameWithPositionsFromTheExperiment() {
        Path file = folder.resolve("bare.npz");
        ArrayFiles.write(file, Map.of("Hest", RESPONSE, "snr", RealArray.scalar(9)));
        Map<String, ?> names = Map.of("response", "Hest");

        assertThatThrownBy(() -> draw(file, Map.of())).hasMessageContainingAll("no channel", "Hest 2x12x16");
        assertFaithful(draw(file, Map.of("names", names, "user_positions_m", List.of(60, 25, -20, 70, -10, -20))));
    }

    @Test
    void anAmbiguousLayoutListsTheArraysUntilItIsStated() {
        Path both = write("both.mat", Map.of("coeff", COEFF, "delay", DELAY, "H", RESPONSE));
        assertThatThrownBy(() -> draw(both, Map.of()))
                .hasMessageContainingAll("both.mat", "taps or response", "coeff 12x5x2", "H 2x12x16");
        assertFaithful(draw(both, Map.of("layout", "response")));

        Path square = write(
                "square.mat",
                Map.of(
                        "coeff", complex(i -> term(i[2], i[1], i[0], 0), ANTENNAS, 2, 2),
                        "delay", reals(i -> delayS(i[1], i[0]), 2, 2)));
        assertThatThrownBy(() -> draw(square, Map.of())).hasMessageContainingAll("ambiguous", "coeff 12x2x2");
        assertFaithful(draw(square, Map.of("axes", List.of("antenna", "path", "user"))));
    }

    @Test
    void aWrongAntennaOrderIsNoticed() {
        Path file = write(
                "rows.mat",
                Map.of("H", complex(i -> at(i[0], i[2], i[1] % 4 * ROWS + i[1] / 4), 2, ANTENNAS, SUBCARRIERS)));

        assertFaithful(draw(file, Map.of("antenna_order", "rows-up")));
        draw(file, Map.of());
        assertThat(warnings).singleElement().asString().contains("direction contradicts", "antenna_order");
    }

    @Test
    void relativeDelaysAreNoticedAndRestored() {
        RealArray relative = reals(i -> delayS(i[2], i[1]) - delayS(i[2], 0), ANTENNAS, 5, 2);
        Path taps = write("taps.mat", Map.of("coeff", COEFF, "delay", relative));
        ComplexCube early = draw(taps, Map.of("delays", "absolute")).channel();
        Path response = write(
                "response.mat",
                Map.of(
                        "H",
                        new ComplexArray(
                                List.of(2, SUBCARRIERS, ANTENNAS), early.realParts(), early.imaginaryParts())));
        draw(response, Map.of());
        assertThat(warnings).hasSize(2).allMatch(text -> text.contains("delays: relative"));

        warnings.clear();
        assertFaithful(draw(taps, Map.of("delays", "relative")));
        assertFaithful(draw(response, Map.of("delays", "relative")));
    }

    @Test
    void trialsStepAlongADropAxis() {
        Path file = write(
                "batch.npz",
                Map.of(
                        "H",
                                complex(
                                        i -> i[0] == 4 ? at(i[1], i[3], i[2]) : new double[] {1, 0},
                                        5,
                                        2,
                                        ANTENNAS,
                                        SUBCARRIERS),
                        "user_pos", reals(i -> xyz(USERS.get(i[1]))[i[2]] + i[0] - 4, 5, 2, 3)));

        assertFaithful(draw(file, Map.of(), List.of(0, 0), 4));
    }

    @Test
    void aFileThatDoesNotFitTheScenarioIsRefused() {
        Path spacing = write("spacing.mat", Map.of("H", RESPONSE, "scs_khz", RealArray.scalar(30)));
        assertThatThrownBy(() -> draw(spacing, Map.of())).hasMessageContaining("30000 Hz apart");
        Path narrow = write("narrow.mat", Map.of("H", complex(i -> at(0, 0, 0), 2, ANTENNAS, 9)));
        assertThatThrownBy(() -> draw(narrow, Map.of())).hasMessageContainingAll("16 subcarriers", "H 2x12x9");
        Path holes = write("holes.mat", Map.of("H", reals(i -> Double.NaN, 2, ANTENNAS, SUBCARRIERS)));
        assertThatThrownBy(() -> draw(holes, Map.of())).hasMessageContainingAll("holes.mat", "NaN");
    }

    @Test
    void pathsAsVectorsWithAUserIndexFromZeroOrOne() {
        for (int base : List.of(0, 1)) {
            Map<String, NdArray> arrays = pathArrays(i -> new int[] {i[0] / 2, i[0] % 2}, 4);
            arrays.put("path_user", reals(i -> Math.floorDiv(i[0], 2) + base, 4));
            assertFaithful(draw(write("from-" + base + ".mat", arrays), Map.of()));
        }
    }

    @Test
    void pathsAsPaddedMatrices() {
        assertFaithful(draw(write("padded.npz", pathArrays(i -> new int[] {i[1], i[0]}, 5, 2)), Map.of()));
    }

    private static Map<String, NdArray> pathArrays(Function<int[], int[]> userAndPath, int... shape) {
        Function<int[], Position> source = userAndPath.andThen(i -> source(i[0], i[1]));
        return new HashMap<>(Map.of(
                "gain", complex(userAndPath.andThen(i -> term(i[0], i[1], 0, 0)), shape),
                "delay_ns", reals(userAndPath.andThen(i -> 1e9 * delayS(i[0], i[1]))::apply, shape),
                "azimuth_rad", reals(source.andThen(p -> Math.atan2(p.yM(), p.xM()))::apply, shape),
                "zenith", reals(source.andThen(p -> Math.toDegrees(Math.acos(p.zM() / p.rangeM())))::apply, shape)));
    }

    private Path write(String name, Map<String, ? extends NdArray> arrays) {
        Map<String, NdArray> all = new TreeMap<>(arrays);
        all.putIfAbsent("user_pos", POSITIONS);
        ArrayFiles.write(folder.resolve(name), all);
        return folder.resolve(name);
    }
}

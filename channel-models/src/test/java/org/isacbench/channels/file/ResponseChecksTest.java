package org.isacbench.channels.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.isacbench.api.ChannelRequest;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Position;
import org.isacbench.api.Radio;
import org.isacbench.api.Scene;
import org.isacbench.api.Settings;
import org.isacbench.arrays.ComplexArray;
import org.isacbench.arrays.NdArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Responses whose direct path has 30% of the power, beside three echoes. */
class ResponseChecksTest extends FileFixture {
    private static final int WIDE = 64;
    private static final Radio BAND = new Radio(RADIO.panel(), RADIO.carrierHz(), WIDE, 480e3);
    private static final List<Position> POLES = List.of(POLE, new Position(40, 45, 3), new Position(30, 5, 12));

    private int files;

    /**
     * Returns one element.
     *
     * @param stretch multiplies the delays
     * @param early 1 takes the time of flight off them
     */
    private static double[] value(int user, int m, int n, double stretch, double early) {
        Position end = USERS.get(user);
        double[] sum = new double[2];
        for (Position via : Stream.concat(Stream.of(end), POLES.stream()).toList()) {
            double lengthM = stretch * (via.rangeM() + via.distanceM(end)) - early * end.rangeM();
            double phase = Math.PI * (Math.floorDiv(m, ROWS) * via.yM() + m % ROWS * via.zM()) / via.rangeM()
                    - 2 * Math.PI * n * BAND.subcarrierSpacingHz() * lengthM / Radio.SPEED_OF_LIGHT;
            sum[0] += (via.equals(end) ? 0.55 : 0.48) * Math.cos(phase);
            sum[1] += (via.equals(end) ? 0.55 : 0.48) * Math.sin(phase);
        }
        return sum;
    }

    private static double[] right(int[] i) {
        return value(i[0], i[1], i[2], 1, 0);
    }

    private Scene read(
            Function<int[], double[]> response,
            int stored,
            Map<String, NdArray> others,
            Map<String, ?> keys,
            int subcarriers) {
        Map<String, NdArray> arrays = new HashMap<>(others);
        arrays.putAll(Map.of("H", complex(response, 2, ANTENNAS, stored), "user_pos", POSITIONS));
        Map<String, Object> given = new HashMap<>(keys);
        given.put("path", save(files++ + ".npz", arrays).toString());
        warnings.clear();
        return provider.create(Settings.of(provider.parameters(), given))
                .draw(new ChannelRequest(
                        new Radio(BAND.panel(), BAND.carrierHz(), subcarriers, BAND.subcarrierSpacingHz()),
                        List.of(0, 0),
                        0,
                        new SplittableRandom(0),
                        warnings::add));
    }

    private Scene read(Function<int[], double[]> response, Map<String, NdArray> others, Map<String, ?> keys) {
        return read(response, WIDE, others, keys, WIDE);
    }

    private static double error(Scene scene) {
        ComplexArray wanted = complex(i -> value(i[0], i[2], i[1], 1, 0), 2, WIDE, ANTENNAS);
        ComplexCube cube = ComplexCube.of(scene.channel().shape(), wanted.re(), wanted.im());
        return scene.channel().squaredDistance(cube) / cube.energy();
    }

    private void assertWarnedAndMended(
            Function<int[], double[]> response, Map<String, NdArray> others, String words, Map<String, ?> remedy) {
        read(response, others, Map.of());
        assertThat(warnings).singleElement().asString().contains(words);
        assertThat(error(read(response, others, remedy))).isLessThan(1e-20);
        assertThat(warnings).isEmpty();
    }

    @Test
    void eachWrongConventionIsNamedWithTheKeyThatMendsIt() {
        assertWarnedAndMended(
                i -> value(i[0], i[1], i[2], 1, 1), Map.of(), "delays: relative", Map.of("delays", "relative"));
        assertWarnedAndMended(
                i -> new double[] {right(i)[0], -right(i)[1]}, Map.of(), "set conjugate", Map.of("conjugate", true));
        assertWarnedAndMended(
                i -> value(i[0], flipped(i[1]), i[2], 1, 0),
                Map.of(),
                "antenna_order: columns-down",
                Map.of("antenna_order", "columns-down"));
        assertWarnedAndMended(
                i -> value(i[0], ANTENNAS - 1 - flipped(i[1]), i[2], 1, 0),
                Map.of(),
                "mirror_columns: true",
                Map.of("mirror_columns", true));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.0625, 0.25, 0.5, 2, 4})
    void anotherSpacingIsNoticed(double stretch) {
        read(i -> value(i[0], i[1], i[2], stretch, 0), Map.of(), Map.of());

        assertThat(warnings).anyMatch(text -> text.contains("subcarrier_spacing_hz"));
    }

    @Test
    void listedFrequenciesAreComparedAndSorted() {
        assertThatThrownBy(() -> read(
                        ResponseChecksTest::right,
                        Map.of("frequencies_hz", reals(i -> 2.6e9 + 180e3 * i[0], WIDE)),
                        Map.of()))
                .hasMessageContainingAll("180000 Hz apart", "subcarrier_spacing_hz");

        IntUnaryOperator fftOrder = n -> (n + WIDE / 2) % WIDE;
        NdArray rounded = reals(i -> (float) (3.49e9 + 480e3 * fftOrder.applyAsInt(i[0])), WIDE);
        assertThat(error(read(
                        i -> value(i[0], i[1], fftOrder.applyAsInt(i[2]), 1, 0), Map.of("freq", rounded), Map.of())))
                .isLessThan(1e-20);
        assertThat(warnings).isEmpty();

        read(ResponseChecksTest::right, Map.of("f_mhz", reals(i -> 2400 + 0.48 * i[0], WIDE)), Map.of());
        assertThat(warnings).singleElement().asString().contains("set carrier_hz to 2415120000");
    }

    @Test
    void nullSubcarriersAreFilledInOrLeftOut() {
        double[] nan = {Double.NaN, Double.NaN};
        assertThat(error(read(i -> i[2] == 32 ? nan : right(i), Map.of(), Map.of())))
                .isBetween(1e-12, 1e-4);
        assertThat(warnings).singleElement().asString().contains("1 of its 64 subcarriers are null");

        IntUnaryOperator skipping = n -> n < 32 ? n : n + 1;
        assertThat(error(read(
                        i -> value(i[0], i[1], skipping.applyAsInt(i[2]), 1, 0),
                        WIDE - 1,
                        Map.of("frequencies", reals(i -> 480e3 * (skipping.applyAsInt(i[0]) - 32), WIDE - 1)),
                        Map.of(),
                        WIDE)))
                .isBetween(1e-12, 1e-4);

        Function<int[], double[]> guarded = i -> i[2] < 3 || i[2] >= WIDE + 3 ? nan : value(i[0], i[1], i[2] - 3, 1, 0);
        read(guarded, WIDE + 5, Map.of(), Map.of(), WIDE + 5);
        assertThat(warnings).singleElement().asString().contains("set the scenario's subcarriers to 64");
        assertThat(error(read(guarded, WIDE + 5, Map.of(), Map.of(), WIDE))).isLessThan(1e-20);
        assertThat(warnings).isEmpty();

        assertThatThrownBy(() -> read(i -> i[2] == 32 && i[1] == 0 ? nan : right(i), Map.of(), Map.of()))
                .hasMessageContaining("NaN");
    }

    @Test
    void anUncalibratedArrayIsBlamedOnItsPhases() {
        double[] errors =
                new SplittableRandom(1).doubles(ANTENNAS, 0, 2 * Math.PI).toArray();
        Function<int[], double[]> turned = i -> {
            double[] h = right(i);
            double phase = Math.atan2(h[1], h[0]) + errors[i[1]];
            return times(Math.hypot(h[0], h[1]), new double[] {Math.cos(phase), Math.sin(phase)});
        };
        Map<String, NdArray> factors = Map.of(
                "phase_correction",
                complex(i -> new double[] {Math.cos(errors[i[0]]), -Math.sin(errors[i[0]])}, ANTENNAS));

        assertWarnedAndMended(turned, factors, "set calibrate to apply 'phase_correction'", Map.of("calibrate", true));
        assertWarnedAndMended(
                turned,
                Map.of("offsets", reals(i -> -Math.toDegrees(errors[i[0]]), ANTENNAS)),
                "not to be calibrated",
                Map.of("calibrate", true, "names", Map.of("calibration_deg", "offsets")));
    }

    @Test
    void elementPositionsTellTheOrder() {
        double halfM = Radio.SPEED_OF_LIGHT / BAND.carrierHz() / 2;
        IntUnaryOperator order = m -> ANTENNAS - 1 - byRows(m);
        NdArray elements = reals(
                i -> halfM * new int[] {0, order.applyAsInt(i[0]) / ROWS, order.applyAsInt(i[0]) % ROWS}[i[1]],
                ANTENNAS,
                3);
        Scene scene =
                read(i -> value(i[0], order.applyAsInt(i[1]), i[2], 1, 0), Map.of("element_pos", elements), Map.of());

        assertThat(error(scene)).isLessThan(1e-20);
        assertThat(scene.array()).isEmpty();
        assertThat(warnings).isEmpty();
    }
}

package org.isacbench.frames;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.isacbench.arrays.ArrayFiles;
import org.isacbench.arrays.ComplexArray;
import org.isacbench.arrays.RealArray;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AxisOrderTest {
    @TempDir
    Path folder;

    private interface Element {
        double[] at(int t, int n, int last);
    }

    /** An order such as "ntm" says which axis is saved first, second and third. */
    private static ComplexArray saved(String order, int[] lengths, Element element) {
        List<Integer> shape =
                order.chars().mapToObj(c -> lengths["tnm".indexOf(c)]).toList();
        List<double[]> values = IntStream.range(0, lengths[0] * lengths[1] * lengths[2])
                .mapToObj(i ->
                        new int[] {i / shape.get(2) / shape.get(1), i / shape.get(2) % shape.get(1), i % shape.get(2)})
                .map(at -> element.at(at[order.indexOf('t')], at[order.indexOf('n')], at[order.indexOf('m')]))
                .toList();
        return new ComplexArray(
                shape,
                values.stream().mapToDouble(value -> value[0]).toArray(),
                values.stream().mapToDouble(value -> value[1]).toArray());
    }

    /** One user's frame over one delayed path, with pilots on a lattice. */
    private List<String> warnings(
            String orderOfY, String order, int symbols, int subcarriers, int antennas, int dt, int dn) {
        SplittableRandom random = new SplittableRandom(1);
        Element pilot = (t, n, k) -> new double[] {t % dt == 0 && n % dn == 0 ? 1 - 2 * ((t + n / 3) % 2) : 0, 0};
        Element received = (t, n, m) -> {
            double sent = pilot.at(t, n, 0)[0] + (pilot.at(t, n, 0)[0] == 0 ? random.nextGaussian() : 0);
            return new double[] {
                sent * Math.cos(m - 0.4 * n) + 0.3 * random.nextGaussian(),
                sent * Math.sin(m - 0.4 * n) + 0.3 * random.nextGaussian()
            };
        };
        int[] sent = {symbols, subcarriers, 1};
        Path file = folder.resolve("frame.npz");
        ArrayFiles.write(
                file,
                Map.of(
                        "y", saved(orderOfY, new int[] {symbols, subcarriers, antennas}, received),
                        "pilots", saved(order, sent, pilot),
                        "data_power",
                                saved(order, sent, (t, n, k) -> new double[] {1 - Math.abs(pilot.at(t, n, k)[0]), 0}),
                        "subcarrier_spacing_hz", RealArray.scalar(30e3)));
        List<String> warnings = new ArrayList<>();
        FrameFile.read(file, WaveformResolver.NONE, warnings::add);
        return warnings;
    }

    @ParameterizedTest
    @CsvSource({
        "14, 48, 16, 14, 2",
        "14, 48, 1, 9, 2",
        "14, 12, 4, 4, 2",
        "2, 64, 4, 2, 8",
        "8, 64, 1, 1, 1",
        "100, 52, 2, 1, 13",
        "100, 16, 2, 1, 4",
        "32, 32, 2, 4, 4"
    })
    void warnsOfSubcarriersFirstAndOnlyThen(int symbols, int subcarriers, int antennas, int dt, int dn) {
        assertThat(warnings("tnm", "tnm", symbols, subcarriers, antennas, dt, dn))
                .isEmpty();
        assertThat(warnings("ntm", "ntm", symbols, subcarriers, antennas, dt, dn))
                .singleElement()
                .asString()
                .contains("frame.npz", "subcarriers x symbols x antennas", "permute(x, [2 1 3])");
    }

    @ParameterizedTest
    @CsvSource({"mtn", "mnt", "tmn", "nmt"})
    void warnsOfAnyOtherOrderThatOneAntennaHides(String order) {
        assertThat(warnings(order, order, 14, 48, 1, 9, 2))
                .singleElement()
                .asString()
                .contains("axes");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mtn | mtn | y, pilots and data_power with permute(x, [2 3 1]) or x.transpose(1, 2, 0)
            mnt | mnt | y, pilots and data_power with permute(x, [3 2 1])
            tmn | tmn | y, pilots and data_power with permute(x, [1 3 2])
            ntm | tnm | reorder y with permute(x, [2 1 3])
            tnm | ntm | reorder pilots and data_power with permute(x, [2 1 3])
            """)
    void namesTheOrderInWhichShapesWouldAgree(String orderOfY, String order, String advice) {
        assertThatThrownBy(() -> warnings(orderOfY, order, 14, 48, 4, 9, 2)).hasMessageContaining(advice);
    }
}

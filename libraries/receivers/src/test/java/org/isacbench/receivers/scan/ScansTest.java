package org.isacbench.receivers.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.isacbench.api.Direction;
import org.isacbench.api.Panel;
import org.isacbench.api.Radio;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.numerics.linear.Scratch;
import org.isacbench.receivers.signal.Aperture;
import org.isacbench.receivers.signal.Band;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The scans against plain dense sums. */
class ScansTest {
    private final Random random = new Random(1);

    private ComplexMatrix noise(int rows, int columns) {
        return new ComplexMatrix(
                rows,
                columns,
                m -> new ComplexVector(
                        random.doubles(columns, -1, 1).toArray(),
                        random.doubles(columns, -1, 1).toArray()));
    }

    @ParameterizedTest
    @CsvSource({"5,3,0", "5,3,7", "1,4,7", "4,1,7", "1,1,2"})
    void beamsEqualThoseOfTheWholeResponses(int horizontal, int vertical, int offGrid) {
        Aperture aperture = new Aperture(new Panel(horizontal, vertical));
        List<Direction> directions =
                new ArrayList<>(BeamScan.grid(BeamScan.cosines(horizontal, 2), BeamScan.cosines(vertical, 3)));
        for (int i = 0; i < offGrid; i++) {
            directions.add(new Direction(random.nextDouble(-0.7, 0.7), random.nextDouble(-0.7, 0.7)));
        }
        Collections.shuffle(directions, random);
        BeamScan scan = new BeamScan(aperture.panel(), directions);
        ComplexMatrix signal = noise(aperture.antennas(), 13);
        ComplexMatrix dense =
                ComplexMatrix.product(aperture.steer(directions), MatrixForm.CONJUGATE, signal, MatrixForm.PLAIN);

        ComplexMatrix error = dense.copy();
        scan.steer(signal, new Scratch(), (beam, output) -> error.row(beam).addScaled(-1, output));
        assertThat(error.energy()).isLessThan(1e-20);

        double[] spectrum = scan.spectrum(ComplexMatrix.product(signal, MatrixForm.PLAIN, signal, MatrixForm.ADJOINT));
        assertThat(spectrum)
                .containsExactly(
                        IntStream.range(0, scan.size())
                                .mapToDouble(beam -> dense.row(beam).energy())
                                .toArray(),
                        within(1e-9));

        double most = IntStream.range(0, 13 * scan.size())
                .mapToDouble(i -> dense.row(i / 13).energy(i % 13))
                .max()
                .orElseThrow();
        BeamScan.Peak peak = scan.strongest(signal, 0, new Scratch()).orElseThrow();
        assertThat(dense.row(directions.indexOf(peak.direction())).energy(peak.column()))
                .isCloseTo(most, within(1e-9));
        assertThat(scan.strongest(signal, 1.001 * most, new Scratch())).isEmpty();
    }

    /** A period of a power of two steps takes the FFT, unless the delays are few; the others take the dense product. */
    @ParameterizedTest
    @CsvSource({
        "60, 1, 256, 207",
        "60, 4, 256, 207",
        "60, 3, 256, 600",
        "60, 2, -256, 207",
        "60, 1, 256, 1",
        "60, 1, 240, 207",
        "1, 1, 256, 207",
        "13, 2, 100.5, 13"
    })
    void delaysEqualTheSumsOverTheSlots(int slots, int comb, double stepsToPeriod, int count) {
        double spacingHz = 30e3;
        int[] subcarriers =
                random.ints(slots, 0, 50).map(i -> 5 + comb * i).sorted().toArray();
        int[] symbols = random.ints(slots, 0, 3).toArray();
        double[] symbolRates = {-2e-4, 0, 5e-4};
        Band band = new Band(subcarriers, 31.5, spacingHz).inSymbols(symbols, symbolRates);
        double stepM = Radio.SPEED_OF_LIGHT / spacingHz / stepsToPeriod;
        ComplexMatrix signal = noise(3, slots);
        ComplexMatrix before = noise(3, count);

        ComplexMatrix error = new DelayScan(band, stepM, count)
                .addTo(before.copy(), signal, 93, 700, new Scratch())
                .addScaled(-1, before);
        for (int l = 0; l < count; l++) {
            for (int i = 0; i < slots; i++) {
                double cycles = (subcarriers[i] - 31.5) * spacingHz * (93 + l * stepM) / Radio.SPEED_OF_LIGHT;
                Complex match = Complex.phasor(2 * Math.PI * cycles - 700 * symbolRates[symbols[i]]);
                for (int m = 0; m < 3; m++) {
                    error.row(m).add(l, signal.get(m, i).times(match).times(-1));
                }
            }
        }
        assertThat(error.energy()).isLessThan(1e-16);
    }
}

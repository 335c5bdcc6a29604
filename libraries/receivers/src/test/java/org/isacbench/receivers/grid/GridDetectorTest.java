package org.isacbench.receivers.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.isacbench.numerics.Samples.vector;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Estimate;
import org.isacbench.api.Frame;
import org.isacbench.api.Modulation;
import org.isacbench.api.RealCube;
import org.isacbench.api.Shape;
import org.isacbench.api.SlotLayout;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexCholesky;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GridDetectorTest {
    private static final int SYMBOLS = 30;
    private static final int USERS = 3;
    private static final int ANTENNAS = 4;
    private static final double NOISE = 0.3;

    private static ComplexCube cube(SplittableRandom random, Shape shape) {
        ComplexVector values = vector(random, shape.size());
        return ComplexCube.of(shape, values.re, values.im);
    }

    private static ComplexVector row(ComplexCube cube, int plane, int row) {
        ComplexVector values = new ComplexVector(cube.shape().columns());
        cube.copyRow(plane, row, values.re, values.im);
        return values;
    }

    /** x = (HᴴH + σ²/p)⁻¹·Hᴴy on every element, whether symbols are taken side by side or one at a time. */
    @ParameterizedTest
    @ValueSource(ints = {1, 5, 40})
    void gaussianDataAreThoseOfTheDenseMmseFilter(int subcarriers) {
        SplittableRandom random = new SplittableRandom(subcarriers);
        Shape shape = new Shape(SYMBOLS, subcarriers, USERS);
        double[] powers = new double[shape.size()];
        Arrays.setAll(powers, i -> i < powers.length / 3 ? 2 : 1);
        ComplexCube channel = cube(random, new Shape(USERS, subcarriers, ANTENNAS));
        Frame frame = Frame.builder(
                        cube(random, new Shape(SYMBOLS, subcarriers, ANTENNAS)),
                        SlotLayout.of(ComplexCube.zeros(shape), RealCube.of(shape, powers), Modulation.GAUSSIAN),
                        15e3)
                .build();
        ReceivedGrid grid = new ReceivedGrid(frame);
        GridDetector detector = new GridDetector(grid);

        Estimate estimate = detector.estimateWith(
                        List.of(channel),
                        detector.detect(
                                KnownChannel.ofUsers(grid, List.of(channel)), NOISE / (grid.scale() * grid.scale()), 1))
                .build();

        for (int t = 0; t < SYMBOLS; t++) {
            for (int n = 0; n < subcarriers; n++) {
                int subcarrier = n;
                double power = frame.dataPower().get(t, n, 0);
                ComplexMatrix users = new ComplexMatrix(USERS, ANTENNAS, k -> row(channel, k, subcarrier));
                ComplexCholesky filter =
                        new ComplexCholesky(users.dotRows(users).addToDiagonal(k -> NOISE / power));
                ComplexVector expected = filter.solve(users.dotRows(row(frame.received(), t, n)));
                assertThat(row(estimate.data(), t, n).addScaled(-1, expected).energy())
                        .isLessThan(1e-18);
                assertThat(estimate.dataVariance().orElseThrow().get(t, n, 0))
                        .isCloseTo(
                                NOISE * filter.solve(new ComplexVector(USERS).set(0, Complex.ONE)).re[0], within(1e-9));
            }
        }
    }
}

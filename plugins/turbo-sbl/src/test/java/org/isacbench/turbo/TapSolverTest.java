package org.isacbench.turbo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Frame;
import org.isacbench.api.Modulation;
import org.isacbench.api.RealCube;
import org.isacbench.api.Shape;
import org.isacbench.api.SlotLayout;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.receivers.grid.ReceivedGrid;
import org.isacbench.receivers.signal.DelayGrid;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ojalgo.matrix.MatrixC128;
import org.ojalgo.scalar.ComplexNumber;

/** Against the dense posterior, (Γ⁻¹ + information·Fᴴ·W·F)⁻¹, which ojAlgo inverts. */
class TapSolverTest {
    private static final int SUBCARRIERS = 48;
    private static final double INFORMATION = 40;

    private static DelayGrid delays() {
        Shape shape = new Shape(1, SUBCARRIERS, 1);
        double[] ones = new double[SUBCARRIERS];
        Arrays.fill(ones, 1);
        ComplexCube cube = ComplexCube.of(shape, ones, ones);
        return new ReceivedGrid(Frame.builder(cube, SlotLayout.of(cube, RealCube.zeros(shape), Modulation.QPSK), 30e3)
                        .build())
                .delays();
    }

    private static MatrixC128 gram(int[] taps, int size, double[] weights) {
        MatrixC128.DenseReceiver gram = MatrixC128.FACTORY.newDenseBuilder(taps.length, taps.length);
        for (int d = 0; d < taps.length; d++) {
            for (int e = 0; e < taps.length; e++) {
                ComplexNumber sum = ComplexNumber.ZERO;
                for (int n = 0; n < SUBCARRIERS; n++) {
                    double angle = 2 * Math.PI * n * (taps[d] - taps[e]) / size;
                    sum = sum.add(ComplexNumber.of(weights[n] * Math.cos(angle), weights[n] * Math.sin(angle)));
                }
                gram.set(d, e, sum);
            }
        }
        return gram.get();
    }

    @ParameterizedTest
    @CsvSource({"1,1", "13,1", "32,1", "70,300"})
    void sweepsReachTheDensePosterior(int count, int sweeps) {
        SplittableRandom random = new SplittableRandom(count);
        DelayGrid delays = delays();
        int[] taps = IntStream.range(0, count).map(d -> 6 * d - 20).toArray();
        double[] raw = random.doubles(SUBCARRIERS).toArray();
        double[] weights =
                Arrays.stream(raw).map(w -> w / Arrays.stream(raw).sum()).toArray();
        double[] even = DoubleStream.generate(() -> 1.0 / SUBCARRIERS)
                .limit(SUBCARRIERS)
                .toArray();
        double[] priors = random.doubles(count, 0.05, 2).toArray();
        if (sweeps > 1) {
            priors[5] = 1e-4;
        }
        ComplexVector gradient = new ComplexVector(
                random.doubles(count, -9, 9).toArray(),
                random.doubles(count, -9, 9).toArray());
        MatrixC128.DenseReceiver precision =
                gram(taps, delays.size(), weights).multiply(INFORMATION).copy();
        MatrixC128.DenseReceiver right = MatrixC128.FACTORY.newDenseBuilder(count, 1);
        for (int d = 0; d < count; d++) {
            precision.add(d, d, 1 / priors[d]);
            right.set(d, 0, ComplexNumber.of(gradient.re[d], gradient.im[d]));
        }
        MatrixC128 covariance = precision.get().invert();
        MatrixC128 means = covariance.multiply(right.get());

        TapSolver solver = new TapSolver(taps, delays.gram(taps, taps, delays.autocorrelation(weights)));
        TapSolver.Mode mode =
                new TapSolver.Mode(INFORMATION, priors, new ComplexVector(count), gradient, new double[count]);
        double error = 0;
        for (int sweep = 0; sweep < sweeps; sweep++) {
            error = solver.solve(mode, delays.gram(taps, taps, delays.autocorrelation(even)));
        }

        for (int d = 0; d < count; d++) {
            assertThat(mode.gains().re[d]).isCloseTo(means.get(d, 0).getReal(), within(1e-7));
            assertThat(mode.gains().im[d]).isCloseTo(means.get(d, 0).getImaginary(), within(1e-7));
        }
        if (sweeps > 1) {
            // Across several runs only the means are exact.
            return;
        }
        double freedom = IntStream.range(0, count)
                .mapToDouble(d -> 1 - covariance.get(d, d).getReal() / priors[d])
                .sum();
        assertThat(Arrays.stream(mode.freedom()).sum()).isCloseTo(freedom, withinPercentage(1e-6));
        assertThat(error)
                .isCloseTo(
                        covariance
                                .multiply(gram(taps, delays.size(), even))
                                .getTrace()
                                .getReal(),
                        withinPercentage(1e-6));
    }
}

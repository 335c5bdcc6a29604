package org.isacbench.turbo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.receivers.grid.GridDetector;
import org.isacbench.receivers.grid.OfdmSymbol;
import org.isacbench.receivers.grid.ReceivedGrid;
import org.junit.jupiter.api.Test;

class CavityDetectionTest {
    private static final double NOISE = 0.7;
    private static final double STEP = 1e-6;

    /** The log-likelihood of one QPSK stream's channel in the first column, summed over the four symbols. */
    private static double logLikelihood(OfdmSymbol symbol, ComplexMatrix channel) {
        double part = symbol.block().dataStd()[0][0] / Math.sqrt(2);
        double sum = 0;
        for (double re : new double[] {-part, part}) {
            for (double im : new double[] {-part, part}) {
                double distance = 0;
                for (int m = 0; m < channel.rows(); m++) {
                    double hRe = channel.row(m).re[0];
                    double hIm = channel.row(m).im[0];
                    distance += Math.pow(symbol.received().row(m).re[0] - (hRe * re - hIm * im), 2)
                            + Math.pow(symbol.received().row(m).im[0] - (hRe * im + hIm * re), 2);
                }
                sum += Math.exp(-distance / NOISE);
            }
        }
        return Math.log(sum);
    }

    @Test
    void theSlopeIsTheDerivativeOfTheLikelihoodWithTheDataSummedOut() {
        ReceivedGrid grid = new ReceivedGrid(Slots.draw(
                        Map.of("snr_db", 0, "users", 1, "subcarriers", 4, "array_shape", List.of(3, 1)),
                        "grid",
                        Map.of("symbols", 2, "pilot_symbols", 1),
                        "rayleigh",
                        Map.of())
                .frame());
        OfdmSymbol symbol = grid.symbols().get(1);
        Random random = new Random(1);
        ComplexMatrix channel = new ComplexMatrix(3, 4);
        for (int m = 0; m < 3; m++) {
            channel.row(m).re[0] = random.nextGaussian() / 2;
            channel.row(m).im[0] = random.nextGaussian() / 2;
        }

        ComplexMatrix slope = CavityDetection.slope(
                new GridDetector(grid).detect(symbol, List.of(channel), List.of(new ComplexMatrix(3, 3)), NOISE, 1),
                0,
                grid.zeros());

        for (int m = 0; m < 3; m++) {
            for (double[][] pair :
                    new double[][][] {{channel.row(m).re, slope.row(m).re}, {channel.row(m).im, slope.row(m).im}}) {
                pair[0][0] += STEP;
                double above = logLikelihood(symbol, channel);
                pair[0][0] -= 2 * STEP;
                double below = logLikelihood(symbol, channel);
                pair[0][0] += STEP;
                // The derivative by the conjugate is half the gradient by the two parts.
                assertThat(pair[1][0]).isCloseTo((above - below) / (4 * STEP), within(1e-4));
            }
        }
    }
}

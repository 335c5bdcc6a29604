package org.isacbench.receivers.pilots;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.isacbench.numerics.Samples.assertClose;
import static org.isacbench.numerics.Samples.matrix;
import static org.isacbench.numerics.Samples.vector;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Frame;
import org.isacbench.api.Modulation;
import org.isacbench.api.RealCube;
import org.isacbench.api.Shape;
import org.isacbench.api.SlotLayout;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.receivers.grid.ReceivedGrid;
import org.isacbench.receivers.signal.DelayGrid;
import org.isacbench.receivers.signal.DopplerBasis;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PilotsTest {
    private static final int SYMBOLS = 14;
    private static final int SUBCARRIERS = 48;
    private static final double SYMBOL_S = 1e-3 / SYMBOLS;

    private interface Pattern {
        Complex at(int symbol, int subcarrier, int user);
    }

    /** Returns a frame without noise or data, through flat channels of users × antennas. */
    private static ReceivedGrid grid(ComplexMatrix channel, double dopplerHz, Pattern pattern) {
        Shape shape = new Shape(SYMBOLS, SUBCARRIERS, channel.rows());
        ComplexCube.Builder pilots = ComplexCube.builder(shape);
        ComplexCube.Builder received = ComplexCube.builder(new Shape(SYMBOLS, SUBCARRIERS, channel.columns()));
        for (int t = 0; t < SYMBOLS; t++) {
            for (int n = 0; n < SUBCARRIERS; n++) {
                ComplexVector y = new ComplexVector(channel.columns());
                for (int k = 0; k < channel.rows(); k++) {
                    Complex pilot = pattern.at(t, n, k);
                    pilots.set(t, n, k, pilot.re(), pilot.im());
                    y.addScaled(pilot, channel.row(k));
                }
                received.setRow(t, n, y.re, y.im);
            }
        }
        SlotLayout layout = SlotLayout.of(pilots.build(), RealCube.zeros(shape), Modulation.QPSK)
                .withSymbolDurationS(SYMBOL_S);
        return new ReceivedGrid(Frame.builder(received.build(), layout, 15e3)
                .maxDopplerHz(dopplerHz)
                .build());
    }

    /** A comb of c subcarriers repeats after 1/c of a symbol, and a cover code of k users after 1/k of that. */
    @ParameterizedTest
    @CsvSource({"4, 0, 1, 0, 4", "4, 2, 1, 0, 2", "4, 2, 1, 100, 4", "2, 0, 2, 0, 4", "3, 0, 4, 100, 12"})
    void theSpanIsThePeriodOfCombsAndCoverCodes(int comb, int stagger, int users, double dopplerHz, int periods) {
        ReceivedGrid grid = grid(
                matrix(new SplittableRandom(1), users, 2),
                dopplerHz,
                (t, n, k) -> t % 12 == 0 && (n + stagger * t / 12) % comb == 0
                        ? Complex.phasor(n * n + 2 * Math.PI * k * n / (comb * users))
                        : Complex.ZERO);

        int span = new PilotAmbiguity(grid.pilotElements(), grid.delays())
                .span(0, grid.dopplerBasis().sequences());

        assertThat((double) span).isCloseTo((double) grid.delays().size() / periods, withinPercentage(5));
    }

    @Test
    void theDespreaderIsExactOnFlatChannelsWithAnyPilots() {
        for (int seed = 0; seed < 10; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            ComplexMatrix channel = matrix(random, random.nextInt(1, 5), 3);
            ReceivedGrid grid = grid(
                    channel,
                    0,
                    (t, n, k) ->
                            t < 2 && random.nextInt(3) > 0 ? vector(random, 1).get(0) : Complex.ZERO);
            PilotElements elements = grid.pilotElements();
            double[] weights = random.doubles(elements.size(), 0.5, 1).toArray();
            for (int user = 0; user < channel.rows(); user++) {
                ComplexMatrix samples = new Despreader(elements, user, elements.pilots(), weights, 2)
                        .constant()
                        .channel();
                for (int i = 0; i < samples.rows(); i++) {
                    assertThat(samples.row(i)
                                    .scale(grid.scale())
                                    .addScaled(-1, channel.row(user))
                                    .energy())
                            .isLessThan(1e-6);
                }
            }
        }
    }

    @Test
    void theDelayGridCorrelatesAsThePlainSumDoes() {
        SplittableRandom random = new SplittableRandom(1);
        ReceivedGrid grid = grid(
                matrix(random, 1, 1), 0, (t, n, k) -> n > 9 && random.nextInt(20) == 0 ? Complex.ONE : Complex.ZERO);
        DelayGrid delays = grid.delays();
        int[] subcarriers = grid.pilotElements().subcarriers();
        ComplexVector values = vector(random, subcarriers.length);

        ComplexVector plain = new ComplexVector(delays.size());
        for (int tap = 0; tap < delays.size(); tap++) {
            for (int e = 0; e < subcarriers.length; e++) {
                plain.add(
                        tap,
                        Complex.phasor(2 * Math.PI * tap * subcarriers[e] / delays.size())
                                .times(values.get(e)));
            }
        }
        assertClose(delays.correlate(delays.sumByColumn(values, subcarriers), 1), plain);
    }

    @Test
    void theDopplerBasisGivesAFlatSpectrumsCorrelationInAndBeyondTheSymbolsInUse() {
        double dopplerHz = 400;
        Frame frame = grid(matrix(new SplittableRandom(1), 1, 1), dopplerHz, (t, n, k) -> Complex.ONE)
                .frame();
        int[] used = IntStream.range(2, 11).toArray();
        DopplerBasis basis = new DopplerBasis(frame, used);

        assertThat(Arrays.stream(basis.shares()).sum()).isCloseTo(1, within(1e-5));
        for (int t : used) {
            for (int u = 0; u < SYMBOLS; u++) {
                double turn = 2 * Math.PI * dopplerHz * SYMBOL_S * (t - u);
                assertThat(basis.at(t).dot(basis.at(u).scale(basis.shares())).re())
                        .isCloseTo(t == u ? 1 : Math.sin(turn) / turn, within(1e-3));
            }
        }
    }
}

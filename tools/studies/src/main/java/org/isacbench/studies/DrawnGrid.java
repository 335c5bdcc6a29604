package org.isacbench.studies;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Frame;
import org.isacbench.api.Modulation;
import org.isacbench.api.RealCube;
import org.isacbench.api.Shape;
import org.isacbench.api.SlotLayout;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexCholesky;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;

/**
 * A small frame whose pilots, users, antennas, motion, powers and SNR all follow from a seed.
 *
 * <p>A user's channel at an antenna is h(t, n) = Σ g_r·exp(j2π(ν_r·t − τ_r·n)) / √R, over R rays with Gaussian gains,
 * exponentially distributed delays τ and Jakes's Doppler shifts ν. The pilots are dense enough for both spreads. The
 * Wiener filter knows the rays, the users' powers and the noise, and finds the gains from the pilots.
 */
final class DrawnGrid {
    private static final int RAYS = 48;
    private static final int SYMBOLS = 14;
    private static final int[][] PILOT_SYMBOLS = {{2, 11}, {0, 12}, {2, 5, 8, 11}, {3}};

    private enum Pattern {
        COMB,
        STAGGERED_COMB,
        SCATTERED,
        COVER_CODE,
        RANDOM_PHASES,
        ONE_SUBCARRIER
    }

    private final SplittableRandom random;
    private final Pattern pattern;
    private final int users;
    private final int antennas;
    private final int subcarriers;
    private final int symbols;
    private final int step;
    private final int[] pilotSymbols;
    private final double doppler;
    private final double noise;
    private final double[] amplitudes;

    /** Rays × resource elements. */
    private final ComplexMatrix rays;

    private final List<ComplexCube> channel;
    private final Frame frame;

    DrawnGrid(int seed) {
        random = new SplittableRandom(seed);
        pattern = Pattern.values()[Math.floorMod(seed, Pattern.values().length)];
        boolean narrow = pattern == Pattern.ONE_SUBCARRIER;
        users = narrow ? random.nextInt(2, 9) : random.nextInt(1, 4);
        antennas = Math.max(users, oneOf(1, 2, 4, 16));
        subcarriers = narrow ? 1 : 12 * random.nextInt(2, 7);
        symbols = narrow ? 3 * users + 20 : SYMBOLS;
        step = random.nextInt(pattern == Pattern.STAGGERED_COMB ? 2 : 1, 4);
        pilotSymbols = narrow
                ? IntStream.range(0, random.nextInt(2 * users, 3 * users + 1)).toArray()
                : PILOT_SYMBOLS[random.nextInt(PILOT_SYMBOLS.length)];
        boolean moves = !narrow && pilotSymbols.length > 1 && random.nextDouble() < 0.6;
        doppler = moves ? random.nextDouble(0.03, 0.2) / (pilotSymbols[1] - pilotSymbols[0]) : 0;
        noise = Math.pow(10, -random.nextDouble(0.3, 2.8));
        double nearFarDb = pattern != Pattern.RANDOM_PHASES && random.nextDouble() < 0.4 ? 25 : 0;
        amplitudes = IntStream.range(0, users)
                .mapToDouble(k -> k == 0 ? 1 : Math.pow(10, nearFarDb * random.nextDouble() / 20))
                .toArray();
        rays = rays(narrow ? 1 : RAYS);
        channel = drawChannel();
        frame = send();
    }

    private int oneOf(int... values) {
        return values[random.nextInt(values.length)];
    }

    private Complex gaussian(double variance) {
        return new Complex(random.nextGaussian(), random.nextGaussian()).times(Math.sqrt(variance / 2));
    }

    /** Delays are in symbols, and shifts in cycles a symbol. */
    private ComplexMatrix rays(int count) {
        double spread = random.nextDouble(0.1, 1) * Math.min(0.02, 0.05 / (step * users));
        double clock = random.nextDouble(-1, 1) * Math.min(0.03, 0.08 / (step * users));
        return new ComplexMatrix(count, symbols * subcarriers, unused -> {
            double delay = clock + spread * random.nextExponential();
            double shift = doppler * Math.cos(random.nextDouble(Math.PI));
            return ComplexVector.of(IntStream.range(0, symbols * subcarriers)
                            .mapToObj(at -> Complex.phasor(2
                                    * Math.PI
                                    * (shift * Math.floorDiv(at, subcarriers) - delay * (at % subcarriers))))
                            .toList())
                    .scale(1 / Math.sqrt(count));
        });
    }

    /** Returns another channel with the same statistics. */
    List<ComplexCube> drawChannel() {
        int count = users * rays.rows();
        return response(new ComplexMatrix(
                antennas,
                count,
                m -> ComplexVector.of(
                        IntStream.range(0, count).mapToObj(i -> gaussian(1)).toList())));
    }

    /** Takes gains as antennas × (users · rays). */
    private List<ComplexCube> response(ComplexMatrix gains) {
        List<ComplexCube.Builder> cubes = IntStream.range(0, symbols)
                .mapToObj(t -> ComplexCube.builder(new Shape(users, subcarriers, antennas)))
                .toList();
        for (int k = 0; k < users; k++) {
            int[] own = IntStream.range(k * rays.rows(), (k + 1) * rays.rows()).toArray();
            for (int m = 0; m < antennas; m++) {
                ComplexVector h = rays.combineRows(gains.row(m).select(own)).scale(amplitudes[k]);
                for (int at = 0; at < h.length(); at++) {
                    cubes.get(at / subcarriers).set(k, at % subcarriers, m, h.re[at], h.im[at]);
                }
            }
        }
        return cubes.stream().map(ComplexCube.Builder::build).toList();
    }

    private ComplexCube pilots() {
        ComplexCube.Builder pilots = ComplexCube.builder(new Shape(symbols, subcarriers, users));
        int period = step * users;
        for (int i = 0; i < pilotSymbols.length; i++) {
            int offset = pattern == Pattern.STAGGERED_COMB ? i % 2 * (period / 2) : 0;
            for (int n = 0; n < subcarriers; n++) {
                offset = pattern == Pattern.SCATTERED && n % period == 0 ? random.nextInt(period) : offset;
                double common = random.nextDouble();
                for (int k = 0; k < users; k++) {
                    boolean sends = switch (pattern) {
                        case COMB, STAGGERED_COMB, SCATTERED -> (n + offset) % period == k * step;
                        case COVER_CODE, RANDOM_PHASES, ONE_SUBCARRIER -> n % step == 0;
                    };
                    double turns =
                            pattern == Pattern.COVER_CODE ? common + (double) n * k / period : random.nextDouble();
                    Complex pilot = sends ? Complex.phasor(2 * Math.PI * turns) : Complex.ZERO;
                    pilots.set(pilotSymbols[i], n, k, pilot.re(), pilot.im());
                }
            }
        }
        return pilots.build();
    }

    private Frame send() {
        ComplexCube pilots = pilots();
        Modulation modulation = random.nextBoolean() ? Modulation.QPSK : Modulation.QAM16;
        double[] dataPower = new double[pilots.shape().size()];
        ComplexCube.Builder received = ComplexCube.builder(new Shape(symbols, subcarriers, antennas));
        for (int t = 0; t < symbols; t++) {
            int symbol = t;
            boolean hasData = IntStream.of(pilotSymbols).noneMatch(other -> other == symbol);
            for (int n = 0; n < subcarriers; n++) {
                ComplexVector y = ComplexVector.of(IntStream.range(0, antennas)
                        .mapToObj(m -> gaussian(noise))
                        .toList());
                for (int k = 0; k < users; k++) {
                    int label = random.nextInt(modulation.points());
                    dataPower[pilots.shape().index(t, n, k)] = hasData ? 1 : 0;
                    ComplexVector h = new ComplexVector(antennas);
                    channel.get(t).copyRow(k, n, h.re, h.im);
                    y.addScaled(
                            hasData ? new Complex(modulation.re(label), modulation.im(label)) : at(pilots, t, n, k), h);
                }
                received.setRow(t, n, y.re, y.im);
            }
        }
        double spacingHz = oneOf(15, 30, 120) * 1e3;
        double symbolS = 15 / (14 * spacingHz);
        SlotLayout layout = SlotLayout.of(pilots, RealCube.of(pilots.shape(), dataPower), modulation)
                .withSymbolDurationS(symbolS);
        return Frame.builder(received.build(), layout, spacingHz)
                .maxDopplerHz(doppler / symbolS)
                .build();
    }

    static Complex at(ComplexCube cube, int plane, int row, int column) {
        return new Complex(cube.re(plane, row, column), cube.im(plane, row, column));
    }

    /** Returns the channel of the gains Aᴴ(AAᴴ + σ²I)⁻¹y, where A takes the gains to the pilots' elements. */
    List<ComplexCube> wiener() {
        int[] elements = IntStream.range(0, symbols * subcarriers)
                .filter(at ->
                        IntStream.range(0, users).anyMatch(k -> frame.hasPilot(at / subcarriers, at % subcarriers, k)))
                .toArray();
        ComplexMatrix model = new ComplexMatrix(users * rays.rows(), elements.length, row -> {
            int k = row / rays.rows();
            return rays.row(row % rays.rows())
                    .select(elements)
                    .times(column(frame.pilots(), elements, k))
                    .scale(amplitudes[k]);
        });
        ComplexCholesky covariance =
                new ComplexCholesky(ComplexMatrix.product(model, MatrixForm.TRANSPOSE, model, MatrixForm.CONJUGATE)
                        .addToDiagonal(i -> noise));
        return response(new ComplexMatrix(
                antennas, model.rows(), m -> model.dotRows(covariance.solve(column(frame.received(), elements, m)))));
    }

    private ComplexVector column(ComplexCube cube, int[] elements, int column) {
        return ComplexVector.of(IntStream.of(elements)
                .mapToObj(at -> at(cube, at / subcarriers, at % subcarriers, column))
                .toList());
    }

    Frame frame() {
        return frame;
    }

    List<ComplexCube> channel() {
        return channel;
    }

    double noiseVariance() {
        return noise;
    }
}

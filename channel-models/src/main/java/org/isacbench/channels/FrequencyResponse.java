package org.isacbench.channels;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.isacbench.api.ChannelRequest;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Scene;
import org.isacbench.api.Shape;

/**
 * Sums taps to channels. The inner loop runs along the subcarriers, where it vectorises. Its operations and their order
 * fix the bits of every frame.
 */
public final class FrequencyResponse {
    private static final long MAX_VARYING_ELEMENTS = 1L << 26;
    private static final int MAX_BLOCK = 512;
    private static final int MIN_BLOCK = 8;
    private static final int PHASOR_BUDGET = 1 << 16;

    private final List<Tap> taps;
    private final double[] stepRe;
    private final double[] stepIm;
    private final double[] nextRe;
    private final double[] nextIm;
    /** By tap and subcarrier of the current block. */
    private final double[][] phasorRe;

    private final double[][] phasorIm;
    /** By antenna and subcarrier of the current block. */
    private final double[][] sumRe;

    private final double[][] sumIm;

    private FrequencyResponse(List<Tap> taps, double spacingHz, int antennas, int block) {
        this.taps = taps;
        double[] steps = taps.stream()
                .mapToDouble(tap -> -2 * Math.PI * spacingHz * tap.delayS())
                .toArray();
        stepRe = Arrays.stream(steps).map(StrictMath::cos).toArray();
        stepIm = Arrays.stream(steps).map(StrictMath::sin).toArray();
        nextRe = new double[steps.length];
        nextIm = new double[steps.length];
        Arrays.fill(nextRe, 1);
        phasorRe = new double[steps.length][block];
        phasorIm = new double[steps.length][block];
        sumRe = new double[antennas][block];
        sumIm = new double[antennas][block];
    }

    /**
     * Returns a scene of which only the channel is known.
     *
     * @param maxDopplerHz 0 if the taps have gains for one symbol, which hold for all
     * @param tapsOfUser asked once for each user, in order
     */
    public static Scene scene(ChannelRequest request, double maxDopplerHz, IntFunction<List<Tap>> tapsOfUser) {
        Shape shape = new Shape(
                request.users(), request.radio().subcarriers(), request.array().antennas());
        int symbols = maxDopplerHz > 0 ? request.symbols() : 1;
        long elements = (long) symbols * shape.size();
        if (maxDopplerHz > 0 && elements > MAX_VARYING_ELEMENTS) {
            throw new InvalidInputException("a varying channel of " + symbols + " symbols and " + shape
                    + " (users x subcarriers x antennas) has " + elements + " elements, above the limit of "
                    + MAX_VARYING_ELEMENTS + "; lower one of these");
        }
        List<ComplexCube.Builder> builders =
                Stream.generate(() -> ComplexCube.builder(shape)).limit(symbols).toList();
        for (int user = 0; user < shape.planes(); user++) {
            List<Tap> taps = tapsOfUser.apply(user);
            int affordable = Math.max(MIN_BLOCK, PHASOR_BUDGET / Math.max(1, taps.size()));
            int block = Math.min(shape.rows(), Math.min(MAX_BLOCK, affordable));
            FrequencyResponse response =
                    new FrequencyResponse(taps, request.radio().subcarrierSpacingHz(), shape.columns(), block);
            for (int first = 0; first < shape.rows(); first += block) {
                int count = Math.min(block, shape.rows() - first);
                response.advance(count);
                for (int symbol = 0; symbol < symbols; symbol++) {
                    response.sum(symbol, count);
                    response.store(builders.get(symbol), user, first, count);
                }
            }
        }
        List<ComplexCube> channels =
                builders.stream().map(ComplexCube.Builder::build).toList();
        return maxDopplerHz > 0 ? Scene.varying(channels, maxDopplerHz) : Scene.of(channels.get(0));
    }

    /** Steps each tap's phasor over the next subcarriers by multiplications. */
    private void advance(int count) {
        for (int tap = 0; tap < taps.size(); tap++) {
            double re = nextRe[tap];
            double im = nextIm[tap];
            for (int n = 0; n < count; n++) {
                phasorRe[tap][n] = re;
                phasorIm[tap][n] = im;
                double turnedRe = re * stepRe[tap] - im * stepIm[tap];
                im = re * stepIm[tap] + im * stepRe[tap];
                re = turnedRe;
            }
            nextRe[tap] = re;
            nextIm[tap] = im;
        }
    }

    private void sum(int symbol, int count) {
        for (int m = 0; m < sumRe.length; m++) {
            Arrays.fill(sumRe[m], 0);
            Arrays.fill(sumIm[m], 0);
            for (int i = 0; i < taps.size(); i++) {
                Tap tap = taps.get(i);
                addProduct(sumRe[m], sumIm[m], phasorRe[i], phasorIm[i], tap.re[symbol][m], tap.im[symbol][m], count);
            }
        }
    }

    private static void addProduct(
            double[] re, double[] im, double[] rowRe, double[] rowIm, double gainRe, double gainIm, int count) {
        for (int n = 0; n < count; n++) {
            double real = rowRe[n];
            double imaginary = rowIm[n];
            re[n] += real * gainRe - imaginary * gainIm;
            im[n] += real * gainIm + imaginary * gainRe;
        }
    }

    private void store(ComplexCube.Builder channel, int user, int first, int count) {
        double[] re = new double[sumRe.length];
        double[] im = new double[sumRe.length];
        for (int n = 0; n < count; n++) {
            for (int m = 0; m < re.length; m++) {
                re[m] = sumRe[m][n];
                im[m] = sumIm[m][n];
            }
            channel.setRow(user, first + n, re, im);
        }
    }
}

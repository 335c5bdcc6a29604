package org.isacbench.waveforms.nr;

import java.util.Arrays;
import org.isacbench.waveforms.ldpc.CheckNodes;
import org.isacbench.waveforms.ldpc.LdpcCode;
import org.isacbench.waveforms.ldpc.MinSumDecoder;
import org.isacbench.waveforms.ldpc.SumProductDecoder;
import org.jspecify.annotations.Nullable;

/** Walks through the code blocks of one user's ratios: undoes scrambling and rate matching, and runs the decoder. */
final class CodeBlockReceiver {
    private static final int MIN_SUM_ITERATIONS = 8;
    private static final int SUM_PRODUCT_ITERATIONS = 20;

    /** Few enough ratios to stay in the processor's first cache. */
    private static final int CHUNK = 1024;

    /** The sum of this and a small number has the nearest integer in its lowest bits. */
    private static final double ROUNDER = 0x1.8p52;

    /** Stands for an infinite ratio that no checksum has confirmed. Sums of it stay finite. */
    private static final double CERTAIN = 1e300;

    private final LdpcCode code;
    private final Crc crc;
    private final CheckNodes checkNodes;
    private final MinSumDecoder minSum;
    private final double[] llrs;
    private final byte[] scrambler;
    private final byte[] information;
    private final double[] rounded = new double[CHUNK];
    private @Nullable SumProductDecoder sumProduct;
    private int[] places = {};
    private boolean repeats;
    private int first;

    CodeBlockReceiver(LdpcCode code, Crc crc, CheckNodes checkNodes, double[] llrs, byte[] scrambler) {
        this.code = code;
        this.crc = crc;
        this.checkNodes = checkNodes;
        this.llrs = llrs;
        this.scrambler = scrambler;
        minSum = new MinSumDecoder(code, checkNodes);
        information = new byte[code.informationBits()];
    }

    /** Moves on to the next code block, or to the first. */
    void advance(RateMatching next) {
        first += places.length;
        places = next.places();
        repeats = next.repeats();
    }

    /**
     * Decodes the block and returns whether it passed. Min-sum settles the easy blocks; sum-product starts afresh on the
     * others, and once more at another scale if the ratios' own is implausible.
     */
    boolean decode() {
        if (minSum.decode(coarseRatios(), MIN_SUM_ITERATIONS, information, crc::holds)
                || sumProduct().decode(fineRatios(1), SUM_PRODUCT_ITERATIONS, information, crc::holds)) {
            return true;
        }
        double scale = RatioScale.correction(llrs, first, places.length, (double) information.length / places.length);
        return scale != 1 && sumProduct().decode(fineRatios(scale), SUM_PRODUCT_ITERATIONS, information, crc::holds);
    }

    /** Returns the last decoding's bits, with their checksum. */
    byte[] information() {
        return information;
    }

    /** Writes the block's part of the posterior ratios, scrambled and in the order of sending. */
    void writePosterior(int iterations, double[] posterior) {
        double[] word = new double[code.length()];
        short[] ratios = fineRatios(1);
        if (sumProduct().decode(ratios, iterations, information, crc::holds)) {
            byte[] bits = code.encode(information);
            Arrays.setAll(word, place -> (1 - 2 * bits[place]) * Double.POSITIVE_INFINITY);
        } else {
            // Only the checks' part comes from the decoder, so the input is neither rounded nor clipped.
            short[] beliefs = sumProduct().beliefs();
            Arrays.setAll(word, place -> (double) (beliefs[place] - ratios[place]) / SumProductDecoder.UNIT);
            for (int i = 0; i < places.length; i++) {
                word[places[i]] += sign(i) * Math.max(-CERTAIN, Math.min(CERTAIN, llrs[first + i]));
            }
        }
        for (int i = 0; i < places.length; i++) {
            posterior[first + i] = sign(i) * word[places[i]];
        }
    }

    /** Most blocks never need it. */
    private SumProductDecoder sumProduct() {
        if (sumProduct == null) {
            sumProduct = new SumProductDecoder(code, checkNodes);
        }
        return sumProduct;
    }

    private byte[] coarseRatios() {
        byte[] ratios = new byte[code.length()];
        if (repeats) {
            // Each copy of a bit may be worth less than one coarse step.
            short[] fine = fineRatios(1);
            for (int i = 0; i < ratios.length; i++) {
                ratios[i] = (byte) clip(fine[i] * MinSumDecoder.UNIT / SumProductDecoder.UNIT, MinSumDecoder.LIMIT);
            }
            return ratios;
        }
        for (int from = 0; from < places.length; from += CHUNK) {
            int count = round(from, MinSumDecoder.UNIT, MinSumDecoder.LIMIT);
            for (int i = 0; i < count; i++) {
                ratios[places[from + i]] = (byte) descrambled(from, i);
            }
        }
        return ratios;
    }

    private short[] fineRatios(double scale) {
        short[] ratios = new short[code.length()];
        for (int from = 0; from < places.length; from += CHUNK) {
            int count = round(from, scale * SumProductDecoder.UNIT, SumProductDecoder.LIMIT);
            for (int i = 0; i < count; i++) {
                int place = places[from + i];
                ratios[place] = (short) clip(ratios[place] + descrambled(from, i), SumProductDecoder.LIMIT);
            }
        }
        return ratios;
    }

    /** Rounds a chunk of the block's ratios, and returns its length. Java vectorises this only in place and uncast. */
    private int round(int from, double gain, double limit) {
        int count = Math.min(CHUNK, places.length - from);
        System.arraycopy(llrs, first + from, rounded, 0, count);
        for (int i = 0; i < count; i++) {
            rounded[i] = Math.max(-limit, Math.min(limit, rounded[i] * gain)) + ROUNDER;
        }
        return count;
    }

    private int descrambled(int from, int i) {
        int flip = scrambler[first + from + i];
        return ((int) Double.doubleToRawLongBits(rounded[i]) ^ -flip) + flip;
    }

    private int sign(int i) {
        return 1 - 2 * scrambler[first + i];
    }

    private static int clip(int ratio, int limit) {
        return Math.max(-limit, Math.min(limit, ratio));
    }
}

package org.isacbench.waveforms.nr;

import java.util.Arrays;
import org.isacbench.waveforms.ldpc.CheckNodes;
import org.isacbench.waveforms.ldpc.LayeredDecoder;
import org.isacbench.waveforms.ldpc.LayeredDecoder.Rule;
import org.isacbench.waveforms.ldpc.LdpcCode;

/** Walks through the code blocks of one user's ratios: undoes scrambling and rate matching, and runs the decoder. */
final class CodeBlockReceiver {
    private static final int MIN_SUM_ITERATIONS = 8;
    private static final int SUM_PRODUCT_ITERATIONS = 20;

    /** The sum of this and a small number has the nearest integer in its lowest bits. */
    private static final double ROUNDER = 0x1.8p52;

    /** Stands for an infinite ratio that no checksum has confirmed. Sums of it stay finite. */
    private static final double CERTAIN = 1e300;

    private final LdpcCode code;
    private final Crc crc;
    private final LayeredDecoder decoder;
    private final double[] llrs;
    private final byte[] scrambler;
    private final short[] ratios;
    private final byte[] information;
    private double[] rounded = {};
    private int[] places = {};
    private boolean repeats;
    private int first;

    CodeBlockReceiver(LdpcCode code, Crc crc, CheckNodes checkNodes, double[] llrs, byte[] scrambler) {
        this.code = code;
        this.crc = crc;
        this.llrs = llrs;
        this.scrambler = scrambler;
        decoder = new LayeredDecoder(code, checkNodes);
        ratios = new short[code.length()];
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
        quantise(1);
        if (attempt(Rule.MIN_SUM, MIN_SUM_ITERATIONS) || attempt(Rule.SUM_PRODUCT, SUM_PRODUCT_ITERATIONS)) {
            return true;
        }
        double scale = RatioScale.correction(llrs, first, places.length, (double) information.length / places.length);
        if (scale == 1) {
            return false;
        }
        quantise(scale);
        return attempt(Rule.SUM_PRODUCT, SUM_PRODUCT_ITERATIONS);
    }

    /** Returns the last decoding's bits, with their checksum. */
    byte[] information() {
        return information;
    }

    /** Writes the block's part of the posterior ratios, scrambled and in the order of sending. */
    void writePosterior(int iterations, double[] posterior) {
        double[] word = new double[code.length()];
        quantise(1);
        if (attempt(Rule.SUM_PRODUCT, iterations)) {
            byte[] bits = code.encode(information);
            Arrays.setAll(word, place -> (1 - 2 * bits[place]) * Double.POSITIVE_INFINITY);
        } else {
            // Only the checks' part comes from the decoder, so the input is neither rounded nor clipped.
            short[] beliefs = decoder.beliefs();
            Arrays.setAll(word, place -> (double) (beliefs[place] - ratios[place]) / CheckNodes.UNIT);
            for (int i = 0; i < places.length; i++) {
                word[places[i]] += sign(i) * Math.max(-CERTAIN, Math.min(CERTAIN, llrs[first + i]));
            }
        }
        for (int i = 0; i < places.length; i++) {
            posterior[first + i] = sign(i) * word[places[i]];
        }
    }

    private boolean attempt(Rule rule, int iterations) {
        return decoder.decode(ratios, rule, iterations, information, crc::holds);
    }

    private void quantise(double scale) {
        int count = places.length;
        if (rounded.length < count) {
            rounded = new double[count];
        }
        // Java vectorises this loop only if it works in place, and never vectorises a cast.
        System.arraycopy(llrs, first, rounded, 0, count);
        double gain = scale * CheckNodes.UNIT;
        for (int i = 0; i < count; i++) {
            rounded[i] = Math.max(-CheckNodes.LIMIT, Math.min(CheckNodes.LIMIT, rounded[i] * gain)) + ROUNDER;
        }
        Arrays.fill(ratios, (short) 0);
        if (repeats) {
            for (int i = 0; i < count; i++) {
                ratios[places[i]] = (short) clip(ratios[places[i]] + descrambled(i));
            }
        } else {
            for (int i = 0; i < count; i++) {
                ratios[places[i]] = descrambled(i);
            }
        }
    }

    private short descrambled(int i) {
        int flip = scrambler[first + i];
        return (short) (((int) Double.doubleToRawLongBits(rounded[i]) ^ -flip) + flip);
    }

    private int sign(int i) {
        return 1 - 2 * scrambler[first + i];
    }

    private static int clip(int ratio) {
        return Math.max(-CheckNodes.LIMIT, Math.min(CheckNodes.LIMIT, ratio));
    }
}

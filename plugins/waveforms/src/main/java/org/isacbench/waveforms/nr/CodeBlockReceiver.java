package org.isacbench.waveforms.nr;

import java.util.Arrays;
import org.isacbench.waveforms.ldpc.CheckNodes;
import org.isacbench.waveforms.ldpc.LayeredDecoder;
import org.isacbench.waveforms.ldpc.LdpcCode;

/** Walks through the code blocks of one user's ratios: undoes scrambling and rate matching, and runs the decoder. */
final class CodeBlockReceiver {
    private static final int ITERATIONS = 20;

    /** Stands for an infinite ratio that no checksum has confirmed. Sums of it stay finite. */
    private static final double CERTAIN = 1e300;

    private final LdpcCode code;
    private final Crc crc;
    private final LayeredDecoder decoder;
    private final double[] llrs;
    private final byte[] scrambler;
    private final short[] ratios;
    private final byte[] information;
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

    /** Decodes the block, again at another scale if its ratios' own is implausible, and returns whether it passed. */
    boolean decode() {
        if (attempt(1, ITERATIONS)) {
            return true;
        }
        double scale = RatioScale.correction(llrs, first, places.length, (double) information.length / places.length);
        if (scale == 1) {
            return false;
        }
        return attempt(scale, ITERATIONS);
    }

    /** Returns the last decoding's bits, with their checksum. */
    byte[] information() {
        return information;
    }

    /** Writes the block's part of the posterior ratios, scrambled and in the order of sending. */
    void writePosterior(int iterations, double[] posterior) {
        double[] word = new double[code.length()];
        if (attempt(1, iterations)) {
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

    private boolean attempt(double scale, int iterations) {
        Arrays.fill(ratios, (short) 0);
        if (repeats) {
            for (int i = 0; i < places.length; i++) {
                ratios[places[i]] = (short) clip(ratios[places[i]] + quantised(i, scale));
            }
        } else {
            for (int i = 0; i < places.length; i++) {
                ratios[places[i]] = (short) quantised(i, scale);
            }
        }
        return decoder.decode(ratios, iterations, information, crc::holds);
    }

    private int quantised(int i, double scale) {
        return sign(i) * clip((int) (llrs[first + i] * scale * CheckNodes.UNIT));
    }

    private int sign(int i) {
        return 1 - 2 * scrambler[first + i];
    }

    private static int clip(int ratio) {
        return Math.max(-CheckNodes.LIMIT, Math.min(CheckNodes.LIMIT, ratio));
    }
}

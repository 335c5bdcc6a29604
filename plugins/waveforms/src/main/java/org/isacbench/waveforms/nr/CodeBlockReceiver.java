package org.isacbench.waveforms.nr;

import java.util.Arrays;
import org.isacbench.waveforms.ldpc.LdpcCode;
import org.isacbench.waveforms.ldpc.LdpcKernels;
import org.isacbench.waveforms.ldpc.MinSumDecoder;
import org.isacbench.waveforms.ldpc.SumProductDecoder;
import org.isacbench.waveforms.nr.RateMatching.Run;
import org.jspecify.annotations.Nullable;

/** Walks through the code blocks of one user's LLRs: undoes scrambling and rate matching, and runs the decoder. */
final class CodeBlockReceiver {
    private static final int MIN_SUM_ITERATIONS = 20;
    private static final int SUM_PRODUCT_ITERATIONS = 20;

    /** Stands for an infinite LLR that no checksum has confirmed. Sums of it stay finite. */
    private static final double CERTAIN = 1e300;

    /** The LLRs of a 0 and a 1 that a checksum has confirmed. */
    private static final double[] CONFIRMED = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};

    private final LdpcCode code;
    private final Crc crc;
    private final LdpcKernels kernels;
    private final MinSumDecoder minSum;
    private final byte[] information;
    private final byte[] coarse;
    private final short[] steps;
    private final short[] recovered;
    private @Nullable SumProductDecoder sumProduct;
    private double[] llrs = {};
    private short[] signs = {};
    private RateMatching matching;
    private int first;
    private int end;

    CodeBlockReceiver(RateMatching longest, Crc crc, LdpcKernels kernels) {
        matching = longest;
        code = longest.code();
        this.crc = crc;
        this.kernels = kernels;
        minSum = new MinSumDecoder(code, kernels);
        steps = new short[longest.sentBits()];
        recovered = new short[code.length()];
        coarse = new byte[code.length()];
        information = new byte[code.informationBits()];
    }

    /** Goes to before the first code block of these LLRs, whose scrambling has these signs. */
    void start(double[] llrs, short[] signs) {
        this.llrs = llrs;
        this.signs = signs;
        end = 0;
    }

    /** Moves on to the next code block, or to the first. */
    void advance(RateMatching next) {
        matching = next;
        first = end;
        end += next.sentBits();
    }

    /**
     * Decodes the block and returns whether it passed. Min-sum settles the easy blocks. Sum-product starts afresh on the
     * others: at the LLRs' own scale unless that is hopeless, and at another if it is implausible.
     */
    boolean decode() {
        if (minSum.decode(coarseLlrs(), MIN_SUM_ITERATIONS, information, crc::holds)) {
            return true;
        }
        LlrScale scale =
                new LlrScale(llrs, first, matching.sentBits(), (double) information.length / matching.sentBits());
        if (scale.isHopeless()) {
            return decodeFinely(scale.fitting());
        }
        if (decodeFinely(1)) {
            return true;
        }
        double factor = scale.isPlausible() ? 1 : scale.fitting();
        return factor != 1 && decodeFinely(factor);
    }

    private boolean decodeFinely(double scale) {
        return sumProduct().decode(fineLlrs(scale), SUM_PRODUCT_ITERATIONS, information, crc::holds);
    }

    /** Returns the last decoding's bits, with their checksum. */
    byte[] information() {
        return information;
    }

    /** Writes the block's part of the posterior LLRs, scrambled and in the order of sending. */
    void writePosterior(int iterations, double[] posterior) {
        short[] rounded = fineLlrs(1);
        if (sumProduct().decode(rounded, iterations, information, crc::holds)) {
            byte[] bits = matching.select(code.encode(information));
            for (int i = 0; i < bits.length; i++) {
                posterior[first + i] = signs[first + i] * CONFIRMED[bits[i]];
            }
            return;
        }
        // Only the checks' part comes from the decoder, so the input is neither rounded nor clipped.
        short[] beliefs = sumProduct().beliefs();
        double[] word = new double[code.length()];
        for (int place = 0; place < word.length; place++) {
            word[place] = (beliefs[place] - rounded[place]) * (1.0 / SumProductDecoder.UNIT);
        }
        for (Run run : matching.runs()) {
            for (int place = run.from(), i = run.sent(); place < run.to(); place++, i += matching.bitsPerSymbol()) {
                double llr = llrs[first + i];
                word[place] += signs[first + i] * (Math.abs(llr) > CERTAIN ? Math.copySign(CERTAIN, llr) : llr);
            }
        }
        for (Run run : matching.runs()) {
            for (int place = run.from(), i = run.sent(); place < run.to(); place++, i += matching.bitsPerSymbol()) {
                posterior[first + i] = signs[first + i] * word[place];
            }
        }
    }

    /** Most blocks never need it. */
    private SumProductDecoder sumProduct() {
        if (sumProduct == null) {
            sumProduct = new SumProductDecoder(code, kernels);
        }
        return sumProduct;
    }

    private byte[] coarseLlrs() {
        if (matching.repeats()) {
            // Each copy of a bit may be worth less than one coarse step.
            short[] fine = fineLlrs(1);
            for (int i = 0; i < coarse.length; i++) {
                coarse[i] = (byte) clip(fine[i] * MinSumDecoder.UNIT / SumProductDecoder.UNIT, MinSumDecoder.LIMIT);
            }
            return coarse;
        }
        kernels.narrow(recover(MinSumDecoder.UNIT, MinSumDecoder.LIMIT), coarse);
        return coarse;
    }

    private short[] fineLlrs(double scale) {
        return recover(scale * SumProductDecoder.UNIT, SumProductDecoder.LIMIT);
    }

    /** Returns the rounded LLRs of the codeword's bits, valid until the next call. */
    private short[] recover(double gain, int limit) {
        kernels.round(llrs, signs, first, matching.sentBits(), gain, limit, steps);
        Arrays.fill(recovered, (short) 0);
        int stride = matching.bitsPerSymbol();
        for (Run run : matching.runs()) {
            if (matching.repeats()) {
                for (int place = run.from(), i = run.sent(); place < run.to(); place++, i += stride) {
                    recovered[place] = (short) clip(recovered[place] + steps[i], limit);
                }
            } else {
                kernels.pick(steps, run.sent(), stride, recovered, run.from(), run.to());
            }
        }
        return recovered;
    }

    private static int clip(int llr, int limit) {
        return Math.max(-limit, Math.min(limit, llr));
    }
}

package org.isacbench.scoring.link;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.isacbench.api.ChannelCode;
import org.isacbench.api.DecodedBlock;
import org.isacbench.api.Estimate;
import org.isacbench.api.Frame;
import org.isacbench.api.Truth;

/** Counts what became of the symbols, bits and blocks of a frame whose data come from a constellation. */
public final class LinkCounts {
    /** LLRs count as no surer than this, so that one wrong bit has a bounded cost. */
    private static final double SUREST_LLR = 20;

    private static final double LEAST_ODDS = Math.exp(-SUREST_LLR);

    private final int bits;
    private long symbols;
    private long wrongSymbols;
    private long wrongBits;
    private double lostNats;
    private int blocks;
    private int wrongBlocks;
    private long sentBits;
    private long deliveredBits;

    public LinkCounts(Estimate estimate, Frame frame, Truth truth) {
        bits = frame.modulation().bits();
        Levels levels = new Levels(frame.modulation());
        Optional<ChannelCode> code = frame.layout().code();
        Optional<List<byte[]>> sentBlocks = truth.transportBlocks();
        for (int k = 0; k < frame.users(); k++) {
            UserData user = new UserData(frame, k);
            int[] sent = user.labels(truth.data(), levels);
            double[] llrs = Decoding.llrs(estimate, frame, user);
            countErrors(estimate.bitLlrs().isPresent() ? signs(llrs) : user.labels(estimate.data(), levels), sent);
            countLoss(llrs, sent);
            if (code.isPresent() && sentBlocks.isPresent()) {
                countBlock(code.get().decode(k, llrs), sentBlocks.get().get(k));
            }
        }
    }

    private int[] signs(double[] llrs) {
        int[] labels = new int[llrs.length / bits];
        for (int i = 0; i < labels.length; i++) {
            for (int bit = 0; bit < bits; bit++) {
                labels[i] = 2 * labels[i] + (llrs[i * bits + bit] < 0 ? 1 : 0);
            }
        }
        return labels;
    }

    private void countErrors(int[] decided, int[] sent) {
        symbols += sent.length;
        for (int i = 0; i < sent.length; i++) {
            wrongSymbols += decided[i] == sent[i] ? 0 : 1;
            wrongBits += Integer.bitCount(decided[i] ^ sent[i]);
        }
    }

    /** Sums ln(1 + exp(−LLR towards the sent bit)), with one logarithm for many bits. */
    private void countLoss(double[] llrs, int[] sent) {
        double product = 1;
        for (int i = 0; i < sent.length; i++) {
            for (int bit = 0; bit < bits; bit++) {
                double towards = llrs[i * bits + bit] * (1 - 2 * ((sent[i] >> (bits - 1 - bit)) & 1));
                product *= 1 + (towards >= SUREST_LLR ? LEAST_ODDS : Math.exp(Math.min(-towards, SUREST_LLR)));
            }
            if (product > 1e200) {
                lostNats += Math.log(product);
                product = 1;
            }
        }
        lostNats += Math.log(product);
    }

    /** A receiver drops a block whose checksum fails, and a checksum can pass on the wrong bits. Both are errors. */
    private void countBlock(DecodedBlock decoded, byte[] sent) {
        blocks++;
        sentBits += sent.length;
        if (decoded.crcOk() && Arrays.equals(decoded.bits(), sent)) {
            deliveredBits += sent.length;
        } else {
            wrongBlocks++;
        }
    }

    public long symbols() {
        return symbols;
    }

    public double symbolErrorRate() {
        return (double) wrongSymbols / symbols;
    }

    public double bitErrorRate() {
        return (double) wrongBits / (symbols * bits);
    }

    /** Returns the bit-metric decoding rate of a symbol of B bits: B − Σ log2(1 + exp(−LLR towards the sent bit)). */
    public double rateBits() {
        return bits - lostNats / Math.log(2) / symbols;
    }

    public int blocks() {
        return blocks;
    }

    public int wrongBlocks() {
        return wrongBlocks;
    }

    public long sentBits() {
        return sentBits;
    }

    public long deliveredBits() {
        return deliveredBits;
    }
}

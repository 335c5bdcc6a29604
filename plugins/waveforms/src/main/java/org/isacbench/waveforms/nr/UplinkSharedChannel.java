package org.isacbench.waveforms.nr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.isacbench.api.ChannelCode;
import org.isacbench.api.DecodedBlock;
import org.isacbench.waveforms.ldpc.LdpcKernels;

/** The coding of TS 38.212, section 6.2, and the scrambling of TS 38.211, section 6.3.1.1, for one layer. */
final class UplinkSharedChannel implements ChannelCode {
    private final int size;
    private final int codedBits;
    private final Segmentation segmentation;
    private final List<RateMatching> codeBlocks = new ArrayList<>();
    /** Each user's scrambling sequence, as 1 for a 0 and −1 for a 1. */
    private final List<short[]> scramblers;

    private final LdpcKernels kernels;

    /** At most one for each thread. Clearing new memory for a decoder costs a third of decoding a block. */
    private final Queue<CodeBlockReceiver> idleReceivers = new ConcurrentLinkedQueue<>();

    /** Makes the code for users who differ only in their scrambling sequences, each as long as the coded bits. */
    UplinkSharedChannel(int size, Mcs mcs, List<byte[]> scramblers, LdpcKernels kernels) {
        this.size = size;
        this.scramblers = scramblers.stream().map(UplinkSharedChannel::signs).toList();
        this.kernels = kernels;
        codedBits = scramblers.get(0).length;
        segmentation = Segmentation.of(size, mcs.rate());
        int bits = mcs.modulation().bits();
        int symbols = codedBits / bits;
        int blocks = segmentation.blocks();
        RateMatching shorter = RateMatching.of(segmentation, symbols / blocks * bits, bits);
        RateMatching longer = RateMatching.of(segmentation, Segmentation.ceilDiv(symbols, blocks) * bits, bits);
        for (int block = 0; block < blocks; block++) {
            codeBlocks.add(block < blocks - symbols % blocks ? shorter : longer);
        }
    }

    private static short[] signs(byte[] bits) {
        short[] signs = new short[bits.length];
        for (int i = 0; i < bits.length; i++) {
            signs[i] = (short) (1 - 2 * bits[i]);
        }
        return signs;
    }

    @Override
    public int blockBits(int user) {
        return size;
    }

    @Override
    public byte[] encode(int user, byte[] block) {
        requireBits(block);
        byte[] signed = Arrays.copyOf(block, size + segmentation.crc().length());
        segmentation.crc().sign(signed);
        short[] scrambler = scramblers.get(user);
        byte[] coded = new byte[codedBits];
        byte[] information = new byte[segmentation.codeBlockBits()];
        int sent = 0;
        for (int index = 0; index < codeBlocks.size(); index++) {
            System.arraycopy(signed, index * segmentation.share(), information, 0, segmentation.share());
            if (codeBlocks.size() > 1) {
                Crc.CRC24B.sign(information);
            }
            byte[] word = codeBlocks.get(index).code().encode(information);
            for (byte bit : codeBlocks.get(index).select(word)) {
                coded[sent] = (byte) (bit ^ (scrambler[sent] >>> 31));
                sent++;
            }
        }
        return coded;
    }

    @Override
    public DecodedBlock decode(int user, double[] llrs) {
        CodeBlockReceiver receiver = receiver(user, llrs);
        byte[] signed = new byte[size + segmentation.crc().length()];
        boolean confirmed = true;
        for (int index = 0; index < codeBlocks.size(); index++) {
            receiver.advance(codeBlocks.get(index));
            confirmed &= receiver.decode();
            System.arraycopy(receiver.information(), 0, signed, index * segmentation.share(), segmentation.share());
        }
        idleReceivers.add(receiver);
        return new DecodedBlock(
                Arrays.copyOf(signed, size),
                confirmed && (codeBlocks.size() == 1 || segmentation.crc().holds(signed)));
    }

    @Override
    public double[] posteriorLlrs(int user, double[] llrs, int iterations) {
        CodeBlockReceiver receiver = receiver(user, llrs);
        double[] posterior = new double[codedBits];
        for (RateMatching codeBlock : codeBlocks) {
            receiver.advance(codeBlock);
            receiver.writePosterior(iterations, posterior);
        }
        idleReceivers.add(receiver);
        return posterior;
    }

    private CodeBlockReceiver receiver(int user, double[] llrs) {
        if (llrs.length != codedBits) {
            throw new IllegalArgumentException("there are " + llrs.length + " LLRs for " + codedBits + " coded bits");
        }
        CodeBlockReceiver receiver = idleReceivers.poll();
        if (receiver == null) {
            // The last block is among the longest, so its decoder serves them all.
            receiver =
                    new CodeBlockReceiver(codeBlocks.get(codeBlocks.size() - 1), segmentation.codeBlockCrc(), kernels);
        }
        receiver.start(llrs, scramblers.get(user));
        return receiver;
    }

    private void requireBits(byte[] block) {
        int seen = 0;
        for (byte bit : block) {
            seen |= bit;
        }
        if (block.length != size || (seen & ~1) != 0) {
            throw new IllegalArgumentException("a transport block must be " + size + " bytes that are 0 or 1");
        }
    }
}

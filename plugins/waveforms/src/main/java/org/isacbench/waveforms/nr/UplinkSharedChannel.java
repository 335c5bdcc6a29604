package org.isacbench.waveforms.nr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.isacbench.api.ChannelCode;
import org.isacbench.api.DecodedBlock;
import org.isacbench.waveforms.ldpc.CheckNodes;

/** The coding of TS 38.212, section 6.2, and the scrambling of TS 38.211, section 6.3.1.1, for one layer. */
final class UplinkSharedChannel implements ChannelCode {
    private final int size;
    private final int codedBits;
    private final Segmentation segmentation;
    private final List<RateMatching> codeBlocks = new ArrayList<>();
    private final List<byte[]> scramblers;
    private final CheckNodes checkNodes;

    /** Makes the code for users who differ only in their scrambling sequences, each as long as the coded bits. */
    UplinkSharedChannel(int size, Mcs mcs, List<byte[]> scramblers, CheckNodes checkNodes) {
        this.size = size;
        this.scramblers = scramblers;
        this.checkNodes = checkNodes;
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

    @Override
    public int blockBits(int user) {
        return size;
    }

    @Override
    public byte[] encode(int user, byte[] block) {
        requireBits(block);
        byte[] signed = Arrays.copyOf(block, size + segmentation.crc().length());
        segmentation.crc().sign(signed);
        byte[] scrambler = scramblers.get(user);
        byte[] coded = new byte[codedBits];
        byte[] information = new byte[segmentation.codeBlockBits()];
        int sent = 0;
        for (int index = 0; index < codeBlocks.size(); index++) {
            System.arraycopy(signed, index * segmentation.share(), information, 0, segmentation.share());
            if (codeBlocks.size() > 1) {
                Crc.CRC24B.sign(information);
            }
            byte[] word = codeBlocks.get(index).code().encode(information);
            for (int place : codeBlocks.get(index).places()) {
                coded[sent] = (byte) (word[place] ^ scrambler[sent]);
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
        return posterior;
    }

    private CodeBlockReceiver receiver(int user, double[] llrs) {
        if (llrs.length != codedBits) {
            throw new IllegalArgumentException("there are " + llrs.length + " ratios for " + codedBits + " coded bits");
        }
        // The last block is among the longest, so its decoder serves them all.
        return new CodeBlockReceiver(
                codeBlocks.get(codeBlocks.size() - 1).code(),
                segmentation.codeBlockCrc(),
                checkNodes,
                llrs,
                scramblers.get(user));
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

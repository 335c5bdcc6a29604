package org.isacbench.waveforms.nr;

import org.isacbench.waveforms.ldpc.BaseGraph;

/**
 * How a transport block is cut into code blocks: TS 38.212, sections 6.2.1 to 6.2.3 and 5.2.2.
 *
 * @param crc the checksum of the whole transport block
 * @param share the bits of the transport block and its checksum in each code block
 * @param codeBlockBits these and the code block's own checksum, if there are several blocks; the standard's K′
 */
record Segmentation(Crc crc, BaseGraph graph, int blocks, int share, int codeBlockBits, int lifting) {
    static Segmentation of(int size, double rate) {
        boolean small = size <= TransportBlockSize.LARGEST_SMALL;
        boolean second = size <= 292 || (small && rate <= 0.67) || rate <= 0.25;
        BaseGraph graph = second ? BaseGraph.TWO : BaseGraph.ONE;
        Crc crc = small ? Crc.CRC16 : Crc.CRC24A;
        int bits = size + crc.length();
        int largest = second ? 3840 : 8448;
        int blocks = bits <= largest ? 1 : ceilDiv(bits, largest - Crc.CRC24B.length());
        if (bits % blocks != 0) {
            throw new IllegalArgumentException(size + " is no transport block size of the standard");
        }
        int codeBlockBits = bits / blocks + (blocks > 1 ? Crc.CRC24B.length() : 0);
        int columns = second ? usedColumnsOfSecondGraph(bits) : graph.informationColumns();
        int lifting = BaseGraph.liftingAtLeast(ceilDiv(codeBlockBits, columns));
        return new Segmentation(crc, graph, blocks, bits / blocks, codeBlockBits, lifting);
    }

    private static int usedColumnsOfSecondGraph(int bits) {
        if (bits > 560) {
            return bits > 640 ? 10 : 9;
        }
        return bits > 192 ? 8 : 6;
    }

    /** Returns the checksum that ends each code block. */
    Crc codeBlockCrc() {
        return blocks > 1 ? Crc.CRC24B : crc;
    }

    static int ceilDiv(int dividend, int divisor) {
        return (dividend + divisor - 1) / divisor;
    }
}

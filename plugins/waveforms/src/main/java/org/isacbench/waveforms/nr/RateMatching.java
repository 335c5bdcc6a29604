package org.isacbench.waveforms.nr;

import java.util.ArrayList;
import java.util.List;
import org.isacbench.waveforms.ldpc.LdpcCode;

/**
 * Which bits of a codeword are sent, and in which order: TS 38.212, section 5.4.2, for redundancy version 0 and a full
 * buffer.
 *
 * @param code with only the rows whose parity bits are sent
 * @param repeats whether some bits are sent more than once
 */
record RateMatching(LdpcCode code, int sentBits, int bitsPerSymbol, List<Run> runs, boolean repeats) {
    /**
     * Neighbouring bits of the codeword, which go to the same position in successive symbols.
     *
     * @param from the first one's place in the codeword
     * @param to the place after the last one's
     * @param sent the first one's place among the sent bits
     */
    record Run(int from, int to, int sent) {}

    static RateMatching of(Segmentation segmentation, int sentBits, int bitsPerSymbol) {
        int lifting = segmentation.lifting();
        int punctured = 2 * lifting;
        int firstParityBit = segmentation.graph().informationColumns() * lifting;
        int systematic = segmentation.codeBlockBits() - punctured;
        int buffer = systematic + segmentation.graph().rows() * lifting;
        int symbols = sentBits / bitsPerSymbol;
        List<Run> runs = new ArrayList<>();
        int length = 0;
        int taken = 0;
        while (taken < sentBits) {
            int read = taken % buffer;
            int symbol = taken % symbols;
            int count = Math.min(symbols - symbol, (read < systematic ? systematic : buffer) - read);
            int place = read < systematic ? punctured + read : firstParityBit + read - systematic;
            runs.add(new Run(place, place + count, symbol * bitsPerSymbol + taken / symbols));
            length = Math.max(length, place + count);
            taken += count;
        }
        LdpcCode code = new LdpcCode(segmentation.graph(), lifting, segmentation.codeBlockBits(), length);
        return new RateMatching(code, sentBits, bitsPerSymbol, List.copyOf(runs), sentBits > buffer);
    }

    /** Returns the bits of a codeword that are sent, in their order. */
    byte[] select(byte[] word) {
        byte[] bits = new byte[sentBits];
        for (Run run : runs) {
            for (int place = run.from(), i = run.sent(); place < run.to(); place++, i += bitsPerSymbol) {
                bits[i] = word[place];
            }
        }
        return bits;
    }
}

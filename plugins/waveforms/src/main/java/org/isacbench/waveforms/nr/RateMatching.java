package org.isacbench.waveforms.nr;

import java.util.Arrays;
import org.isacbench.waveforms.ldpc.LdpcCode;

/**
 * Which bits of a codeword are sent, and in which order: TS 38.212, section 5.4.2, for redundancy version 0 and a full
 * buffer.
 *
 * @param code with only the rows whose parity bits are sent
 * @param places for each sent bit, its place in the codeword
 * @param repeats whether some bits are sent more than once
 */
record RateMatching(LdpcCode code, int[] places, boolean repeats) {
    static RateMatching of(Segmentation segmentation, int sentBits, int bitsPerSymbol) {
        int lifting = segmentation.lifting();
        int punctured = 2 * lifting;
        int firstParityBit = segmentation.graph().informationColumns() * lifting;
        int systematic = segmentation.codeBlockBits() - punctured;
        int buffer = systematic + segmentation.graph().rows() * lifting;
        int symbols = sentBits / bitsPerSymbol;
        int[] places = new int[sentBits];
        for (int sent = 0; sent < sentBits; sent++) {
            int read = (sent % bitsPerSymbol * symbols + sent / bitsPerSymbol) % buffer;
            places[sent] = read < systematic ? punctured + read : firstParityBit + read - systematic;
        }
        int length = Arrays.stream(places).max().orElseThrow() + 1;
        LdpcCode code = new LdpcCode(segmentation.graph(), lifting, segmentation.codeBlockBits(), length);
        return new RateMatching(code, places, sentBits > buffer);
    }
}

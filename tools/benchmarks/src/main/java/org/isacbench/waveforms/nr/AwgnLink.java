package org.isacbench.waveforms.nr;

import java.util.List;
import java.util.SplittableRandom;
import org.isacbench.api.ChannelCode;
import org.isacbench.api.Modulation;
import org.isacbench.waveforms.ldpc.LdpcKernels;

/**
 * One NR transport block over Gaussian noise, with exact ratios. It is in this package to reach sizes that no slot has.
 *
 * @param blockBits without checksums
 * @param rate the target rate, which chooses the base graph
 */
public record AwgnLink(int blockBits, int codedBits, Modulation modulation, double rate, double snrDb) {
    /** What was sent, and the ratios of its coded bits. */
    public record Reception(byte[] block, double[] llrs) {}

    public ChannelCode code(LdpcKernels kernels) {
        return new UplinkSharedChannel(
                blockBits, new Mcs(modulation, rate), List.of(GoldSequence.bits(1, codedBits)), kernels);
    }

    public Reception draw(ChannelCode code, SplittableRandom random) {
        byte[] block = new byte[blockBits];
        for (int i = 0; i < blockBits; i++) {
            block[i] = (byte) random.nextInt(2);
        }
        byte[] coded = code.encode(0, block);
        double noise = Math.pow(10, -snrDb / 10);
        double[] levels = levels();
        double[] llrs = new double[codedBits];
        for (int symbol = 0; symbol < codedBits; symbol += modulation.bits()) {
            for (int first = symbol; first < symbol + 2; first++) {
                int label = 0;
                for (int bit = 0; bit < modulation.bits() / 2; bit++) {
                    label |= coded[first + 2 * bit] << bit;
                }
                demap(levels[label] + Math.sqrt(noise / 2) * random.nextGaussian(), noise, levels, llrs, first);
            }
        }
        return new Reception(block, llrs);
    }

    /** Returns the levels of one axis, by its bits with the first one lowest. */
    private double[] levels() {
        double[] levels = new double[1 << (modulation.bits() / 2)];
        for (int point = 0; point < modulation.points(); point++) {
            int label = 0;
            for (int bit = 0; bit < modulation.bits() / 2; bit++) {
                label |= modulation.bit(point, 2 * bit) << bit;
            }
            levels[label] = modulation.re(point);
        }
        return levels;
    }

    private void demap(double received, double noise, double[] levels, double[] llrs, int first) {
        double[][] likelihoods = new double[modulation.bits() / 2][2];
        for (int label = 0; label < levels.length; label++) {
            double distance = received - levels[label];
            double likelihood = Math.exp(-distance * distance / noise);
            for (int bit = 0; bit < likelihoods.length; bit++) {
                likelihoods[bit][(label >> bit) & 1] += likelihood;
            }
        }
        for (int bit = 0; bit < likelihoods.length; bit++) {
            llrs[first + 2 * bit] = Math.log(likelihoods[bit][0] / likelihoods[bit][1]);
        }
    }
}

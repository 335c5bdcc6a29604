package org.isacbench.waveforms.nr;

import java.util.List;
import java.util.SplittableRandom;
import org.isacbench.api.ChannelCode;
import org.isacbench.api.Modulation;
import org.isacbench.numerics.linear.Complex;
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
        double[] llrs = new double[codedBits];
        for (int first = 0; first < codedBits; first += modulation.bits()) {
            int label = 0;
            for (int bit = 0; bit < modulation.bits(); bit++) {
                label = 2 * label + coded[first + bit];
            }
            double re = modulation.re(label) + Math.sqrt(noise / 2) * random.nextGaussian();
            double im = modulation.im(label) + Math.sqrt(noise / 2) * random.nextGaussian();
            demap(new Complex(re, im), noise, llrs, first);
        }
        return new Reception(block, llrs);
    }

    private void demap(Complex received, double noise, double[] llrs, int first) {
        double[][] likelihoods = new double[modulation.bits()][2];
        for (int label = 0; label < modulation.points(); label++) {
            Complex error = received.plus(new Complex(-modulation.re(label), -modulation.im(label)));
            double likelihood = Math.exp(-error.energy() / noise);
            for (int bit = 0; bit < likelihoods.length; bit++) {
                likelihoods[bit][modulation.bit(label, bit)] += likelihood;
            }
        }
        for (int bit = 0; bit < likelihoods.length; bit++) {
            llrs[first + bit] = Math.log(likelihoods[bit][0] / likelihoods[bit][1]);
        }
    }
}

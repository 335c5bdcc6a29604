package org.isacbench.numerics.linear;

import static org.isacbench.numerics.linear.FourierTransform.GROUP;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The loops of {@link FourierTransform} on the Vector API. */
final class VectorFourier {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    private VectorFourier() {}

    /** Adds each value, times its group of factors, to the group at its place. */
    static void scatter(ComplexVector values, ComplexVector factors, int[] places, ComplexVector sums) {
        for (int at = 0; at < factors.length(); at += LANES) {
            int i = at / GROUP;
            int to = places[i] + at % GROUP;
            DoubleVector re = DoubleVector.broadcast(SPECIES, values.re[i]);
            DoubleVector im = DoubleVector.broadcast(SPECIES, values.im[i]);
            DoubleVector factorRe = DoubleVector.fromArray(SPECIES, factors.re, at);
            DoubleVector factorIm = DoubleVector.fromArray(SPECIES, factors.im, at);
            re.fma(factorRe, DoubleVector.fromArray(SPECIES, sums.re, to))
                    .sub(im.mul(factorIm))
                    .intoArray(sums.re, to);
            im.fma(factorRe, re.fma(factorIm, DoubleVector.fromArray(SPECIES, sums.im, to)))
                    .intoArray(sums.im, to);
        }
    }

    /** Joins each two neighbouring transforms of so many groups into one. */
    static void join(ComplexVector sums, ComplexVector twiddles, int half) {
        double[] re = sums.re;
        double[] im = sums.im;
        int gap = GROUP * half;
        for (int pair = 0; pair < re.length / 2; pair += LANES) {
            int within = pair & (gap - 1);
            int low = 2 * pair - within;
            DoubleVector turnRe = DoubleVector.broadcast(SPECIES, twiddles.re[half + within / GROUP]);
            DoubleVector turnIm = DoubleVector.broadcast(SPECIES, twiddles.im[half + within / GROUP]);
            DoubleVector highRe = DoubleVector.fromArray(SPECIES, re, low + gap);
            DoubleVector highIm = DoubleVector.fromArray(SPECIES, im, low + gap);
            DoubleVector turnedRe = turnRe.mul(highRe).sub(turnIm.mul(highIm));
            DoubleVector turnedIm = turnRe.fma(highIm, turnIm.mul(highRe));
            DoubleVector lowRe = DoubleVector.fromArray(SPECIES, re, low);
            DoubleVector lowIm = DoubleVector.fromArray(SPECIES, im, low);
            lowRe.sub(turnedRe).intoArray(re, low + gap);
            lowIm.sub(turnedIm).intoArray(im, low + gap);
            lowRe.add(turnedRe).intoArray(re, low);
            lowIm.add(turnedIm).intoArray(im, low);
        }
    }
}

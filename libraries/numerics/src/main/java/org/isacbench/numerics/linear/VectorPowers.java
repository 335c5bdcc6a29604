package org.isacbench.numerics.linear;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Sums and sequences of a number's powers, which are never stored. A state holds the real and then the imaginary parts of four vectors. These advance side by side, because each step
 * waits for the one before. The rules of {@link VectorKernels} hold here too.
 */
final class VectorPowers {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final int WIDTH = 4 * LANES;

    private static final double[] FIRST_LANE = Arrays.copyOf(new double[] {1}, LANES);

    private VectorPowers() {}

    static void addPolynomial(
            ComplexVector target,
            int entry,
            double factorRe,
            double factorIm,
            ComplexVector x,
            double zRe,
            double zIm) {
        int whole = x.length() - x.length() % WIDTH;
        double re = 0;
        double im = 0;
        for (int i = x.length() - 1; i >= whole; i--) {
            double next = re * zRe - im * zIm + x.re[i];
            im = re * zIm + im * zRe + x.im[i];
            re = next;
        }
        if (whole > 0) {
            double[] state = VectorKernels.SPILLED_LANES.get();
            double stepRe = zRe;
            double stepIm = zIm;
            for (int power = 1; power < LANES; power *= 2) {
                double next = stepRe * stepRe - stepIm * stepIm;
                stepIm = 2 * stepRe * stepIm;
                stepRe = next;
            }
            horner(x.re, x.im, whole, re, im, stepRe, stepIm, state);
            re = 0;
            im = 0;
            for (int lane = LANES - 1; lane >= 0; lane--) {
                double next = re * zRe - im * zIm + state[lane];
                im = re * zIm + im * zRe + state[WIDTH + lane];
                re = next;
            }
        }
        target.re[entry] += factorRe * re - factorIm * im;
        target.im[entry] += factorRe * im + factorIm * re;
    }

    /** Leaves in the state's first vector the sum of x's vectors, each times its power of the step, with a tail after them. */
    private static void horner(
            double[] xRe,
            double[] xIm,
            int end,
            double tailRe,
            double tailIm,
            double stepRe,
            double stepIm,
            double[] state) {
        double squareRe = stepRe * stepRe - stepIm * stepIm;
        double squareIm = 2 * stepRe * stepIm;
        DoubleVector cos = DoubleVector.broadcast(SPECIES, squareRe * squareRe - squareIm * squareIm);
        DoubleVector sin = DoubleVector.broadcast(SPECIES, 2 * squareRe * squareIm);
        DoubleVector minusSin = sin.neg();
        DoubleVector re0 = DoubleVector.fromArray(SPECIES, FIRST_LANE, 0).mul(tailRe);
        DoubleVector im0 = DoubleVector.fromArray(SPECIES, FIRST_LANE, 0).mul(tailIm);
        DoubleVector re1 = DoubleVector.zero(SPECIES);
        DoubleVector im1 = re1;
        DoubleVector re2 = re1;
        DoubleVector im2 = re1;
        DoubleVector re3 = re1;
        DoubleVector im3 = re1;
        for (int i = end - WIDTH; i >= 0; i -= WIDTH) {
            DoubleVector next = im0.fma(minusSin, re0.fma(cos, DoubleVector.fromArray(SPECIES, xRe, i)));
            im0 = re0.fma(sin, im0.fma(cos, DoubleVector.fromArray(SPECIES, xIm, i)));
            re0 = next;
            next = im1.fma(minusSin, re1.fma(cos, DoubleVector.fromArray(SPECIES, xRe, i + LANES)));
            im1 = re1.fma(sin, im1.fma(cos, DoubleVector.fromArray(SPECIES, xIm, i + LANES)));
            re1 = next;
            next = im2.fma(minusSin, re2.fma(cos, DoubleVector.fromArray(SPECIES, xRe, i + 2 * LANES)));
            im2 = re2.fma(sin, im2.fma(cos, DoubleVector.fromArray(SPECIES, xIm, i + 2 * LANES)));
            re2 = next;
            next = im3.fma(minusSin, re3.fma(cos, DoubleVector.fromArray(SPECIES, xRe, i + 3 * LANES)));
            im3 = re3.fma(sin, im3.fma(cos, DoubleVector.fromArray(SPECIES, xIm, i + 3 * LANES)));
            re3 = next;
        }
        cos = DoubleVector.broadcast(SPECIES, stepRe);
        sin = DoubleVector.broadcast(SPECIES, stepIm);
        minusSin = sin.neg();
        re2 = im3.fma(minusSin, re3.fma(cos, re2));
        im2 = re3.fma(sin, im3.fma(cos, im2));
        re1 = im2.fma(minusSin, re2.fma(cos, re1));
        im1 = re2.fma(sin, im2.fma(cos, im1));
        im1.fma(minusSin, re1.fma(cos, re0)).intoArray(state, 0);
        re1.fma(sin, im1.fma(cos, im0)).intoArray(state, WIDTH);
    }

    static void addPowers(ComplexVector target, double firstRe, double firstIm, double zRe, double zIm) {
        int whole = target.length() - target.length() % WIDTH;
        if (whole == 0) {
            RowKernels.addPowersInTurn(target, firstRe, firstIm, zRe, zIm);
            return;
        }
        double[] state = VectorKernels.SPILLED_LANES.get();
        state[0] = firstRe;
        state[WIDTH] = firstIm;
        double re = zRe;
        double im = zIm;
        for (int known = 1; known < WIDTH; known *= 2) {
            for (int i = 0; i < known; i++) {
                state[known + i] = state[i] * re - state[WIDTH + i] * im;
                state[WIDTH + known + i] = state[i] * im + state[WIDTH + i] * re;
            }
            double next = re * re - im * im;
            im = 2 * re * im;
            re = next;
        }
        advance(target.re, target.im, whole, re, im, state);
        for (int i = whole; i < target.length(); i++) {
            target.re[i] += state[i - whole];
            target.im[i] += state[WIDTH + i - whole];
        }
    }

    /** Adds the state to each stretch of the sums, and multiplies it by the step after each. */
    private static void advance(double[] sumRe, double[] sumIm, int end, double stepRe, double stepIm, double[] state) {
        DoubleVector cos = DoubleVector.broadcast(SPECIES, stepRe);
        DoubleVector sin = DoubleVector.broadcast(SPECIES, stepIm);
        DoubleVector minusSin = sin.neg();
        DoubleVector re0 = DoubleVector.fromArray(SPECIES, state, 0);
        DoubleVector im0 = DoubleVector.fromArray(SPECIES, state, WIDTH);
        DoubleVector re1 = DoubleVector.fromArray(SPECIES, state, LANES);
        DoubleVector im1 = DoubleVector.fromArray(SPECIES, state, WIDTH + LANES);
        DoubleVector re2 = DoubleVector.fromArray(SPECIES, state, 2 * LANES);
        DoubleVector im2 = DoubleVector.fromArray(SPECIES, state, WIDTH + 2 * LANES);
        DoubleVector re3 = DoubleVector.fromArray(SPECIES, state, 3 * LANES);
        DoubleVector im3 = DoubleVector.fromArray(SPECIES, state, WIDTH + 3 * LANES);
        for (int i = 0; i < end; i += WIDTH) {
            re0.add(DoubleVector.fromArray(SPECIES, sumRe, i)).intoArray(sumRe, i);
            im0.add(DoubleVector.fromArray(SPECIES, sumIm, i)).intoArray(sumIm, i);
            DoubleVector next = im0.fma(minusSin, re0.mul(cos));
            im0 = re0.fma(sin, im0.mul(cos));
            re0 = next;
            re1.add(DoubleVector.fromArray(SPECIES, sumRe, i + LANES)).intoArray(sumRe, i + LANES);
            im1.add(DoubleVector.fromArray(SPECIES, sumIm, i + LANES)).intoArray(sumIm, i + LANES);
            next = im1.fma(minusSin, re1.mul(cos));
            im1 = re1.fma(sin, im1.mul(cos));
            re1 = next;
            re2.add(DoubleVector.fromArray(SPECIES, sumRe, i + 2 * LANES)).intoArray(sumRe, i + 2 * LANES);
            im2.add(DoubleVector.fromArray(SPECIES, sumIm, i + 2 * LANES)).intoArray(sumIm, i + 2 * LANES);
            next = im2.fma(minusSin, re2.mul(cos));
            im2 = re2.fma(sin, im2.mul(cos));
            re2 = next;
            re3.add(DoubleVector.fromArray(SPECIES, sumRe, i + 3 * LANES)).intoArray(sumRe, i + 3 * LANES);
            im3.add(DoubleVector.fromArray(SPECIES, sumIm, i + 3 * LANES)).intoArray(sumIm, i + 3 * LANES);
            next = im3.fma(minusSin, re3.mul(cos));
            im3 = re3.fma(sin, im3.mul(cos));
            re3 = next;
        }
        re0.intoArray(state, 0);
        im0.intoArray(state, WIDTH);
        re1.intoArray(state, LANES);
        im1.intoArray(state, WIDTH + LANES);
        re2.intoArray(state, 2 * LANES);
        im2.intoArray(state, WIDTH + 2 * LANES);
        re3.intoArray(state, 3 * LANES);
        im3.intoArray(state, WIDTH + 3 * LANES);
    }
}

package org.isacbench.numerics.linear;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Kernels on the Vector API. Lanes are summed in a fixed order, because reduceLanes may
 * round differently once compiled, and figures must repeat exactly. No helper takes or returns a vector: where C2 does
 * not inline it, every vector is allocated.
 */
final class VectorKernels implements Kernels {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    static final int LANES = SPECIES.length();

    /** Each row of a tile keeps four sums in registers. With three, C2 runs out of AVX2's and the speed halves. */
    static final int TILE_ROWS = LANES == 4 ? 2 : 3;

    /** Where a tile's vectors are stored to sum their lanes. Java would put a local array on the heap at every call. */
    static final ThreadLocal<double[]> SPILLED_LANES = ThreadLocal.withInitial(() -> new double[8 * LANES]);

    static boolean isAccelerated() {
        return LANES > 1;
    }

    @Override
    public void addScaled(ComplexVector target, double factorRe, double factorIm, ComplexVector x, int length) {
        DoubleVector re = DoubleVector.broadcast(SPECIES, factorRe);
        DoubleVector im = DoubleVector.broadcast(SPECIES, factorIm);
        DoubleVector minusIm = DoubleVector.broadcast(SPECIES, -factorIm);
        int bound = SPECIES.loopBound(length);
        for (int i = 0; i < bound; i += LANES) {
            DoubleVector xRe = DoubleVector.fromArray(SPECIES, x.re, i);
            DoubleVector xIm = DoubleVector.fromArray(SPECIES, x.im, i);
            minusIm.fma(xIm, re.fma(xRe, DoubleVector.fromArray(SPECIES, target.re, i)))
                    .intoArray(target.re, i);
            im.fma(xRe, re.fma(xIm, DoubleVector.fromArray(SPECIES, target.im, i)))
                    .intoArray(target.im, i);
        }
        RowKernels.addScaled(target, factorRe, factorIm, x, bound, length);
    }

    @Override
    public void addScaled(double[] target, double factor, double[] x, int length) {
        DoubleVector factors = DoubleVector.broadcast(SPECIES, factor);
        int bound = SPECIES.loopBound(length);
        for (int i = 0; i < bound; i += LANES) {
            factors.fma(DoubleVector.fromArray(SPECIES, x, i), DoubleVector.fromArray(SPECIES, target, i))
                    .intoArray(target, i);
        }
        for (int i = bound; i < length; i++) {
            target[i] = Math.fma(factor, x[i], target[i]);
        }
    }

    @Override
    public void addProduct(ComplexVector target, ComplexVector x, double imaginarySign, ComplexVector y) {
        DoubleVector sign = DoubleVector.broadcast(SPECIES, imaginarySign);
        int bound = SPECIES.loopBound(target.re.length);
        for (int i = 0; i < bound; i += LANES) {
            DoubleVector xRe = DoubleVector.fromArray(SPECIES, x.re, i);
            DoubleVector xIm = DoubleVector.fromArray(SPECIES, x.im, i).mul(sign);
            DoubleVector yRe = DoubleVector.fromArray(SPECIES, y.re, i);
            DoubleVector yIm = DoubleVector.fromArray(SPECIES, y.im, i);
            xIm.neg()
                    .fma(yIm, xRe.fma(yRe, DoubleVector.fromArray(SPECIES, target.re, i)))
                    .intoArray(target.re, i);
            xIm.fma(yRe, xRe.fma(yIm, DoubleVector.fromArray(SPECIES, target.im, i)))
                    .intoArray(target.im, i);
        }
        RowKernels.addProduct(target, x, imaginarySign, y, bound);
    }

    @Override
    public void exponentiate(double[] values) {
        DoubleVector one = DoubleVector.broadcast(SPECIES, 1);
        int bound = SPECIES.loopBound(values.length);
        for (int i = 0; i < bound; i += LANES) {
            DoubleVector x = DoubleVector.fromArray(SPECIES, values, i)
                    .max(Exponential.LEAST)
                    .mul(Exponential.SHRINK);
            DoubleVector y = x.mul(1.0 / 6).add(one);
            y = x.mul(1.0 / 5).fma(y, one);
            y = x.mul(1.0 / 4).fma(y, one);
            y = x.mul(1.0 / 3).fma(y, one);
            y = x.mul(1.0 / 2).fma(y, one);
            y = x.fma(y, one);
            y = y.mul(y);
            y = y.mul(y);
            y = y.mul(y);
            y = y.mul(y);
            y = y.mul(y);
            y = y.mul(y);
            y = y.mul(y);
            y = y.mul(y);
            y = y.mul(y);
            y.mul(y).intoArray(values, i);
        }
        Exponential.apply(values, bound);
    }

    @Override
    public Complex dot(ComplexVector x, ComplexVector y, int length) {
        DoubleVector reRe = DoubleVector.zero(SPECIES);
        DoubleVector imIm = reRe;
        DoubleVector reIm = reRe;
        DoubleVector imRe = reRe;
        int bound = SPECIES.loopBound(length);
        for (int i = 0; i < bound; i += LANES) {
            DoubleVector xRe = DoubleVector.fromArray(SPECIES, x.re, i);
            DoubleVector xIm = DoubleVector.fromArray(SPECIES, x.im, i);
            DoubleVector yRe = DoubleVector.fromArray(SPECIES, y.re, i);
            DoubleVector yIm = DoubleVector.fromArray(SPECIES, y.im, i);
            reRe = xRe.fma(yRe, reRe);
            imIm = xIm.fma(yIm, imIm);
            reIm = xRe.fma(yIm, reIm);
            imRe = xIm.fma(yRe, imRe);
        }
        DoubleVector sumRe = reRe.add(imIm);
        DoubleVector sumIm = reIm.sub(imRe);
        double re = 0;
        double im = 0;
        for (int lane = 0; lane < LANES; lane++) {
            re += sumRe.lane(lane);
            im += sumIm.lane(lane);
        }
        for (int i = bound; i < length; i++) {
            re += x.re[i] * y.re[i] + x.im[i] * y.im[i];
            im += x.re[i] * y.im[i] - x.im[i] * y.re[i];
        }
        return new Complex(re, im);
    }

    @Override
    public void addPolynomial(
            ComplexVector target,
            int entry,
            double factorRe,
            double factorIm,
            ComplexVector x,
            double zRe,
            double zIm) {
        VectorPowers.addPolynomial(target, entry, factorRe, factorIm, x, zRe, zIm);
    }

    @Override
    public void addPowers(ComplexVector target, double firstRe, double firstIm, double zRe, double zIm) {
        VectorPowers.addPowers(target, firstRe, firstIm, zRe, zIm);
    }

    @Override
    public double dot(double[] x, double[] y, int length) {
        DoubleVector partial = DoubleVector.zero(SPECIES);
        int bound = SPECIES.loopBound(length);
        for (int i = 0; i < bound; i += LANES) {
            partial = DoubleVector.fromArray(SPECIES, x, i).fma(DoubleVector.fromArray(SPECIES, y, i), partial);
        }
        double sum = 0;
        for (int lane = 0; lane < LANES; lane++) {
            sum += partial.lane(lane);
        }
        for (int i = bound; i < length; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }

    @Override
    public void dotTile(double[][] left, int i, double[][] right, int j, int from, int to, double[] tile) {
        int bound = from + SPECIES.loopBound(to - from);
        double[] lanes = SPILLED_LANES.get();
        for (int a = 0; a < 4; a += 2) {
            dotHalfTile(left[i + a], left[i + a + 1], right, j, from, bound, lanes);
            for (int entry = 0; entry < 8; entry++) {
                double[] x = left[i + a + entry / 4];
                double[] y = right[j + entry % 4];
                double sum = 0;
                for (int lane = 0; lane < LANES; lane++) {
                    sum += lanes[LANES * entry + lane];
                }
                for (int l = bound; l < to; l++) {
                    sum += x[l] * y[l];
                }
                tile[4 * a + entry] = sum;
            }
        }
    }

    /** Stores the lanes of the products of two arrays with right[j] to right[j + 3], the first array's four first. */
    static void dotHalfTile(
            double[] first, double[] second, double[][] right, int j, int from, int to, double[] lanes) {
        double[] right0 = right[j];
        double[] right1 = right[j + 1];
        double[] right2 = right[j + 2];
        double[] right3 = right[j + 3];
        DoubleVector sum0 = DoubleVector.zero(SPECIES);
        DoubleVector sum1 = sum0;
        DoubleVector sum2 = sum0;
        DoubleVector sum3 = sum0;
        DoubleVector sum4 = sum0;
        DoubleVector sum5 = sum0;
        DoubleVector sum6 = sum0;
        DoubleVector sum7 = sum0;
        for (int l = from; l < to; l += LANES) {
            DoubleVector a = DoubleVector.fromArray(SPECIES, first, l);
            DoubleVector b = DoubleVector.fromArray(SPECIES, second, l);
            DoubleVector y = DoubleVector.fromArray(SPECIES, right0, l);
            sum0 = a.fma(y, sum0);
            sum4 = b.fma(y, sum4);
            y = DoubleVector.fromArray(SPECIES, right1, l);
            sum1 = a.fma(y, sum1);
            sum5 = b.fma(y, sum5);
            y = DoubleVector.fromArray(SPECIES, right2, l);
            sum2 = a.fma(y, sum2);
            sum6 = b.fma(y, sum6);
            y = DoubleVector.fromArray(SPECIES, right3, l);
            sum3 = a.fma(y, sum3);
            sum7 = b.fma(y, sum7);
        }
        sum0.intoArray(lanes, 0);
        sum1.intoArray(lanes, LANES);
        sum2.intoArray(lanes, 2 * LANES);
        sum3.intoArray(lanes, 3 * LANES);
        sum4.intoArray(lanes, 4 * LANES);
        sum5.intoArray(lanes, 5 * LANES);
        sum6.intoArray(lanes, 6 * LANES);
        sum7.intoArray(lanes, 7 * LANES);
    }

    @Override
    public void addMatrixProduct(
            ComplexMatrix target, ComplexMatrix left, MatrixForm leftForm, ComplexMatrix right, MatrixForm rightForm) {
        VectorProduct.add(target, left, leftForm, right, rightForm);
    }

    /** Copies whole vectors of a row, a stride apart: the real parts, then the imaginary parts times a sign. */
    static void spread(ComplexVector row, int from, int vectors, double sign, double[] panel, int at, int stride) {
        double[] re = row.re;
        double[] im = row.im;
        DoubleVector signs = DoubleVector.broadcast(SPECIES, sign);
        for (int v = 0, to = at; v < vectors; v++, to += stride) {
            DoubleVector.fromArray(SPECIES, re, from + LANES * v).intoArray(panel, to);
            DoubleVector.fromArray(SPECIES, im, from + LANES * v).mul(signs).intoArray(panel, to + LANES);
        }
    }

    /** Returns how far apart a panel's strips begin. At a power of two they would compete for the same cache lines. */
    static int stripStride(int depth) {
        return 2 * LANES * (depth | 1);
    }

    /**
     * Multiplies a tile's rows by the strips of a panel, and adds that to columns of the targets, with the imaginary
     * parts times a sign. Unrolled by hand, so that the sums stay in registers.
     */
    static void addTiles(
            ComplexVector[] rows,
            int from,
            int depth,
            double[] panel,
            int start,
            double sign,
            ComplexVector[] targets,
            int first,
            int end) {
        int stride = stripStride(depth);
        double[] rowRe0 = rows[0].re;
        double[] rowIm0 = rows[0].im;
        double[] rowRe1 = rows[1].re;
        double[] rowIm1 = rows[1].im;
        double[] rowRe2 = rows[TILE_ROWS - 1].re;
        double[] rowIm2 = rows[TILE_ROWS - 1].im;
        for (int column = first, at = start - 2 * LANES * from; column < end; column += LANES, at += stride) {
            DoubleVector zero = DoubleVector.zero(SPECIES);
            DoubleVector reRe0 = zero;
            DoubleVector reIm0 = zero;
            DoubleVector imRe0 = zero;
            DoubleVector imIm0 = zero;
            DoubleVector reRe1 = zero;
            DoubleVector reIm1 = zero;
            DoubleVector imRe1 = zero;
            DoubleVector imIm1 = zero;
            DoubleVector reRe2 = zero;
            DoubleVector reIm2 = zero;
            DoubleVector imRe2 = zero;
            DoubleVector imIm2 = zero;
            for (int l = from; l < from + depth; l++) {
                DoubleVector re = DoubleVector.fromArray(SPECIES, panel, at + 2 * LANES * l);
                DoubleVector im = DoubleVector.fromArray(SPECIES, panel, at + 2 * LANES * l + LANES);
                DoubleVector x = DoubleVector.broadcast(SPECIES, rowRe0[l]);
                reRe0 = x.fma(re, reRe0);
                reIm0 = x.fma(im, reIm0);
                x = DoubleVector.broadcast(SPECIES, rowIm0[l]);
                imRe0 = x.fma(re, imRe0);
                imIm0 = x.fma(im, imIm0);
                x = DoubleVector.broadcast(SPECIES, rowRe1[l]);
                reRe1 = x.fma(re, reRe1);
                reIm1 = x.fma(im, reIm1);
                x = DoubleVector.broadcast(SPECIES, rowIm1[l]);
                imRe1 = x.fma(re, imRe1);
                imIm1 = x.fma(im, imIm1);
                if (TILE_ROWS == 3) {
                    x = DoubleVector.broadcast(SPECIES, rowRe2[l]);
                    reRe2 = x.fma(re, reRe2);
                    reIm2 = x.fma(im, reIm2);
                    x = DoubleVector.broadcast(SPECIES, rowIm2[l]);
                    imRe2 = x.fma(re, imRe2);
                    imIm2 = x.fma(im, imIm2);
                }
            }
            DoubleVector signs = DoubleVector.broadcast(SPECIES, sign);
            double[] sumRe = targets[0].re;
            double[] sumIm = targets[0].im;
            reRe0.sub(imIm0).add(DoubleVector.fromArray(SPECIES, sumRe, column)).intoArray(sumRe, column);
            reIm0.add(imRe0)
                    .fma(signs, DoubleVector.fromArray(SPECIES, sumIm, column))
                    .intoArray(sumIm, column);
            sumRe = targets[1].re;
            sumIm = targets[1].im;
            reRe1.sub(imIm1).add(DoubleVector.fromArray(SPECIES, sumRe, column)).intoArray(sumRe, column);
            reIm1.add(imRe1)
                    .fma(signs, DoubleVector.fromArray(SPECIES, sumIm, column))
                    .intoArray(sumIm, column);
            if (TILE_ROWS == 3) {
                sumRe = targets[2].re;
                sumIm = targets[2].im;
                reRe2.sub(imIm2)
                        .add(DoubleVector.fromArray(SPECIES, sumRe, column))
                        .intoArray(sumRe, column);
                reIm2.add(imRe2)
                        .fma(signs, DoubleVector.fromArray(SPECIES, sumIm, column))
                        .intoArray(sumIm, column);
            }
        }
    }
}

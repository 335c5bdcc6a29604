package org.isacbench.numerics.linear;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Kernels on the Vector API, the only class that names it. Lanes are summed in a fixed order, because reduceLanes may
 * round differently once compiled, and figures must repeat exactly.
 */
final class VectorKernels implements Kernels {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final int TILE_ROWS = 4;

    /** Keeps a packed strip of each factor in the first-level cache. */
    private static final int DEPTH = 128;

    /** Keeps the packed left factor in the second-level cache. */
    private static final int BAND_ROWS = 128;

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
            DoubleVector xRe = load(x.re, i);
            DoubleVector xIm = load(x.im, i);
            minusIm.fma(xIm, re.fma(xRe, load(target.re, i))).intoArray(target.re, i);
            im.fma(xRe, re.fma(xIm, load(target.im, i))).intoArray(target.im, i);
        }
        RowKernels.addScaled(target, factorRe, factorIm, x, bound, length);
    }

    @Override
    public void addScaled(double[] target, double factor, double[] x, int length) {
        DoubleVector factors = DoubleVector.broadcast(SPECIES, factor);
        int bound = SPECIES.loopBound(length);
        for (int i = 0; i < bound; i += LANES) {
            factors.fma(load(x, i), load(target, i)).intoArray(target, i);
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
            DoubleVector xRe = load(x.re, i);
            DoubleVector xIm = load(x.im, i).mul(sign);
            DoubleVector yRe = load(y.re, i);
            DoubleVector yIm = load(y.im, i);
            xIm.neg().fma(yIm, xRe.fma(yRe, load(target.re, i))).intoArray(target.re, i);
            xIm.fma(yRe, xRe.fma(yIm, load(target.im, i))).intoArray(target.im, i);
        }
        RowKernels.addProduct(target, x, imaginarySign, y, bound);
    }

    @Override
    public Complex dot(ComplexVector x, ComplexVector y, int length) {
        DoubleVector reRe = DoubleVector.zero(SPECIES);
        DoubleVector imIm = reRe;
        DoubleVector reIm = reRe;
        DoubleVector imRe = reRe;
        int bound = SPECIES.loopBound(length);
        for (int i = 0; i < bound; i += LANES) {
            DoubleVector xRe = load(x.re, i);
            DoubleVector xIm = load(x.im, i);
            DoubleVector yRe = load(y.re, i);
            DoubleVector yIm = load(y.im, i);
            reRe = xRe.fma(yRe, reRe);
            imIm = xIm.fma(yIm, imIm);
            reIm = xRe.fma(yIm, reIm);
            imRe = xIm.fma(yRe, imRe);
        }
        double[] lanes = new double[2 * LANES];
        reRe.add(imIm).intoArray(lanes, 0);
        reIm.sub(imRe).intoArray(lanes, LANES);
        double re = 0;
        double im = 0;
        for (int lane = 0; lane < LANES; lane++) {
            re += lanes[lane];
            im += lanes[LANES + lane];
        }
        for (int i = bound; i < length; i++) {
            re += x.re[i] * y.re[i] + x.im[i] * y.im[i];
            im += x.re[i] * y.im[i] - x.im[i] * y.re[i];
        }
        return new Complex(re, im);
    }

    @Override
    public double dot(double[] x, double[] y, int length) {
        DoubleVector partial = DoubleVector.zero(SPECIES);
        int bound = SPECIES.loopBound(length);
        for (int i = 0; i < bound; i += LANES) {
            partial = load(x, i).fma(load(y, i), partial);
        }
        double[] lanes = new double[LANES];
        partial.intoArray(lanes, 0);
        double sum = 0;
        for (double lane : lanes) {
            sum += lane;
        }
        for (int i = bound; i < length; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }

    @Override
    public void dotTile(double[][] left, int i, double[][] right, int j, int from, int to, double[] tile) {
        int bound = from + SPECIES.loopBound(to - from);
        double[] lanes = new double[8 * LANES];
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

    private static void dotHalfTile(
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
            ComplexMatrix target, ComplexMatrix left, Form leftForm, ComplexMatrix right, Form rightForm) {
        int inner = leftForm.columns(left);
        int mostDepth = Math.min(inner, DEPTH);
        int tiles = (Math.min(target.rows(), BAND_ROWS) + TILE_ROWS - 1) / TILE_ROWS;
        double[][] packedLeft = new double[tiles][2 * TILE_ROWS * mostDepth];
        double[] packedRight = new double[2 * LANES * mostDepth];
        double[] tile = new double[2 * LANES * TILE_ROWS];
        for (int start = 0; start < inner; start += DEPTH) {
            int depth = Math.min(DEPTH, inner - start);
            for (int top = 0; top < target.rows(); top += BAND_ROWS) {
                int bottom = Math.min(target.rows(), top + BAND_ROWS);
                for (int i = top; i < bottom; i += TILE_ROWS) {
                    pack(
                            left,
                            !leftForm.transposed,
                            leftForm.imaginarySign,
                            i,
                            TILE_ROWS,
                            start,
                            depth,
                            packedLeft[(i - top) / TILE_ROWS]);
                }
                for (int j = 0; j < target.columns(); j += LANES) {
                    packStrip(right, rightForm, j, start, depth, packedRight);
                    for (int i = top; i < bottom; i += TILE_ROWS) {
                        multiplyTile(packedLeft[(i - top) / TILE_ROWS], packedRight, depth, tile);
                        addTile(tile, target, i, j);
                    }
                }
            }
        }
    }

    private static void packStrip(ComplexMatrix right, Form form, int first, int start, int depth, double[] packed) {
        if (form != Form.PLAIN || first + LANES > right.columns()) {
            pack(right, form.transposed, form.imaginarySign, first, LANES, start, depth, packed);
            return;
        }
        for (int l = 0; l < depth; l++) {
            ComplexVector row = right.row(start + l);
            load(row.re, first).intoArray(packed, 2 * LANES * l);
            load(row.im, first).intoArray(packed, 2 * LANES * l + LANES);
        }
    }

    /**
     * Lays out, for each step along the inner dimension, width real parts and then width imaginary parts. Past the
     * matrix's edge stale values remain; what they produce is never stored.
     */
    private static void pack(
            ComplexMatrix matrix,
            boolean innerAlongRows,
            double imaginarySign,
            int first,
            int width,
            int start,
            int depth,
            double[] packed) {
        if (innerAlongRows) {
            for (int w = 0; w < Math.min(width, matrix.rows() - first); w++) {
                ComplexVector row = matrix.row(first + w);
                for (int l = 0; l < depth; l++) {
                    packed[2 * width * l + w] = row.re[start + l];
                    packed[2 * width * l + width + w] = imaginarySign * row.im[start + l];
                }
            }
        } else {
            int count = Math.min(width, matrix.columns() - first);
            for (int l = 0; l < depth; l++) {
                ComplexVector row = matrix.row(start + l);
                for (int w = 0; w < count; w++) {
                    packed[2 * width * l + w] = row.re[first + w];
                    packed[2 * width * l + width + w] = imaginarySign * row.im[first + w];
                }
            }
        }
    }

    /** Unrolled by hand, so that the eight sums stay in registers. */
    private static void multiplyTile(double[] left, double[] right, int depth, double[] tile) {
        DoubleVector re0 = DoubleVector.zero(SPECIES);
        DoubleVector re1 = re0;
        DoubleVector re2 = re0;
        DoubleVector re3 = re0;
        DoubleVector im0 = re0;
        DoubleVector im1 = re0;
        DoubleVector im2 = re0;
        DoubleVector im3 = re0;
        for (int l = 0; l < depth; l++) {
            int at = 2 * TILE_ROWS * l;
            DoubleVector re = DoubleVector.fromArray(SPECIES, right, 2 * LANES * l);
            DoubleVector im = DoubleVector.fromArray(SPECIES, right, 2 * LANES * l + LANES);
            DoubleVector minusIm = im.neg();
            DoubleVector a = DoubleVector.broadcast(SPECIES, left[at]);
            DoubleVector b = DoubleVector.broadcast(SPECIES, left[at + 4]);
            re0 = b.fma(minusIm, a.fma(re, re0));
            im0 = b.fma(re, a.fma(im, im0));
            a = DoubleVector.broadcast(SPECIES, left[at + 1]);
            b = DoubleVector.broadcast(SPECIES, left[at + 5]);
            re1 = b.fma(minusIm, a.fma(re, re1));
            im1 = b.fma(re, a.fma(im, im1));
            a = DoubleVector.broadcast(SPECIES, left[at + 2]);
            b = DoubleVector.broadcast(SPECIES, left[at + 6]);
            re2 = b.fma(minusIm, a.fma(re, re2));
            im2 = b.fma(re, a.fma(im, im2));
            a = DoubleVector.broadcast(SPECIES, left[at + 3]);
            b = DoubleVector.broadcast(SPECIES, left[at + 7]);
            re3 = b.fma(minusIm, a.fma(re, re3));
            im3 = b.fma(re, a.fma(im, im3));
        }
        re0.intoArray(tile, 0);
        im0.intoArray(tile, LANES);
        re1.intoArray(tile, 2 * LANES);
        im1.intoArray(tile, 3 * LANES);
        re2.intoArray(tile, 4 * LANES);
        im2.intoArray(tile, 5 * LANES);
        re3.intoArray(tile, 6 * LANES);
        im3.intoArray(tile, 7 * LANES);
    }

    private static void addTile(double[] tile, ComplexMatrix target, int top, int first) {
        int width = Math.min(LANES, target.columns() - first);
        for (int i = 0; i < Math.min(TILE_ROWS, target.rows() - top); i++) {
            ComplexVector row = target.row(top + i);
            int at = 2 * LANES * i;
            if (width == LANES) {
                load(row.re, first).add(load(tile, at)).intoArray(row.re, first);
                load(row.im, first).add(load(tile, at + LANES)).intoArray(row.im, first);
            } else {
                for (int j = 0; j < width; j++) {
                    row.re[first + j] += tile[at + j];
                    row.im[first + j] += tile[at + LANES + j];
                }
            }
        }
    }

    private static DoubleVector load(double[] values, int offset) {
        return DoubleVector.fromArray(SPECIES, values, offset);
    }
}

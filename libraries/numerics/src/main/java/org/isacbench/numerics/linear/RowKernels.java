package org.isacbench.numerics.linear;

/** Kernels in plain Java: simple loops along rows, which the compiler can often vectorise. */
final class RowKernels implements Kernels {
    @Override
    public void addScaled(ComplexVector target, double factorRe, double factorIm, ComplexVector x, int length) {
        addScaled(target, factorRe, factorIm, x, 0, length);
    }

    static void addScaled(ComplexVector target, double factorRe, double factorIm, ComplexVector x, int from, int to) {
        for (int i = from; i < to; i++) {
            double re = x.re[i];
            double im = x.im[i];
            target.re[i] = Math.fma(-factorIm, im, Math.fma(factorRe, re, target.re[i]));
            target.im[i] = Math.fma(factorIm, re, Math.fma(factorRe, im, target.im[i]));
        }
    }

    @Override
    public void addScaled(double[] target, double factor, double[] x, int length) {
        for (int i = 0; i < length; i++) {
            target[i] = Math.fma(factor, x[i], target[i]);
        }
    }

    @Override
    public void addProduct(ComplexVector target, ComplexVector x, double imaginarySign, ComplexVector y) {
        addProduct(target, x, imaginarySign, y, 0);
    }

    static void addProduct(ComplexVector target, ComplexVector x, double imaginarySign, ComplexVector y, int from) {
        for (int i = from; i < target.re.length; i++) {
            double xRe = x.re[i];
            double xIm = imaginarySign * x.im[i];
            double yRe = y.re[i];
            double yIm = y.im[i];
            target.re[i] = Math.fma(-xIm, yIm, Math.fma(xRe, yRe, target.re[i]));
            target.im[i] = Math.fma(xIm, yRe, Math.fma(xRe, yIm, target.im[i]));
        }
    }

    @Override
    public void exponentiate(double[] values) {
        Exponential.apply(values, 0);
    }

    @Override
    public Complex dot(ComplexVector x, ComplexVector y, int length) {
        double re = 0;
        double im = 0;
        for (int i = 0; i < length; i++) {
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
        double re = 0;
        double im = 0;
        for (int i = x.length() - 1; i >= 0; i--) {
            double next = re * zRe - im * zIm + x.re[i];
            im = re * zIm + im * zRe + x.im[i];
            re = next;
        }
        target.re[entry] += factorRe * re - factorIm * im;
        target.im[entry] += factorRe * im + factorIm * re;
    }

    @Override
    public void addPowers(ComplexVector target, double firstRe, double firstIm, double zRe, double zIm) {
        addPowersInTurn(target, firstRe, firstIm, zRe, zIm);
    }

    static void addPowersInTurn(ComplexVector target, double firstRe, double firstIm, double zRe, double zIm) {
        double re = firstRe;
        double im = firstIm;
        for (int i = 0; i < target.length(); i++) {
            target.re[i] += re;
            target.im[i] += im;
            double next = re * zRe - im * zIm;
            im = re * zIm + im * zRe;
            re = next;
        }
    }

    @Override
    public double dot(double[] x, double[] y, int length) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }

    @Override
    public void addMatrixProduct(
            ComplexMatrix target, ComplexMatrix left, MatrixForm leftForm, ComplexMatrix right, MatrixForm rightForm) {
        ComplexMatrix factors = leftForm == MatrixForm.PLAIN ? left : left.in(leftForm);
        ComplexMatrix rows = rightForm == MatrixForm.PLAIN ? right : right.in(rightForm);
        for (int i = 0; i < target.rows(); i++) {
            ComplexVector weights = factors.row(i);
            for (int l = 0; l < rows.rows(); l++) {
                addScaled(target.row(i), weights.re[l], weights.im[l], rows.row(l), 0, target.columns());
            }
        }
    }

    @Override
    public void dotTile(double[][] left, int i, double[][] right, int j, int from, int to, double[] tile) {
        for (int a = 0; a < 4; a++) {
            double[] x = left[i + a];
            double sum0 = 0;
            double sum1 = 0;
            double sum2 = 0;
            double sum3 = 0;
            for (int l = from; l < to; l++) {
                sum0 = Math.fma(x[l], right[j][l], sum0);
                sum1 = Math.fma(x[l], right[j + 1][l], sum1);
                sum2 = Math.fma(x[l], right[j + 2][l], sum2);
                sum3 = Math.fma(x[l], right[j + 3][l], sum3);
            }
            tile[4 * a] = sum0;
            tile[4 * a + 1] = sum1;
            tile[4 * a + 2] = sum2;
            tile[4 * a + 3] = sum3;
        }
    }
}

package org.isacbench.numerics.linear;

import java.util.Arrays;
import java.util.List;

/** A complex vector. Methods that start with add, set or scale change it in place and return it. */
public final class ComplexVector {
    public final double[] re;
    public final double[] im;

    public ComplexVector(int length) {
        this(new double[length], new double[length]);
    }

    /** Wraps two arrays without copying them. */
    public ComplexVector(double[] re, double[] im) {
        this.re = re;
        this.im = im;
    }

    public static ComplexVector of(List<Complex> values) {
        ComplexVector vector = new ComplexVector(values.size());
        for (int i = 0; i < values.size(); i++) {
            vector.set(i, values.get(i));
        }
        return vector;
    }

    public int length() {
        return re.length;
    }

    public Complex get(int i) {
        return new Complex(re[i], im[i]);
    }

    public ComplexVector set(int i, Complex value) {
        re[i] = value.re();
        im[i] = value.im();
        return this;
    }

    public ComplexVector add(int i, Complex value) {
        re[i] += value.re();
        im[i] += value.im();
        return this;
    }

    /** Takes another vector's real and imaginary parts, each times its own factor. */
    ComplexVector setScaled(double realFactor, double imaginaryFactor, ComplexVector x) {
        for (int i = 0; i < re.length; i++) {
            re[i] = realFactor * x.re[i];
            im[i] = imaginaryFactor * x.im[i];
        }
        return this;
    }

    /** Sets every entry to 0, so that a hot loop can use this vector again. */
    public ComplexVector clear() {
        Arrays.fill(re, 0);
        Arrays.fill(im, 0);
        return this;
    }

    public ComplexVector copy() {
        return new ComplexVector(re.clone(), im.clone());
    }

    public ComplexVector conjugate() {
        ComplexVector result = copy();
        for (int i = 0; i < im.length; i++) {
            result.im[i] = -im[i];
        }
        return result;
    }

    /** Returns the entries at these indices. */
    public ComplexVector select(int[] indices) {
        ComplexVector result = new ComplexVector(indices.length);
        for (int i = 0; i < indices.length; i++) {
            result.re[i] = re[indices[i]];
            result.im[i] = im[indices[i]];
        }
        return result;
    }

    /** Stores values at these indices; the reverse of {@link #select}. */
    public ComplexVector setAll(int[] indices, ComplexVector values) {
        for (int i = 0; i < indices.length; i++) {
            re[indices[i]] = values.re[i];
            im[indices[i]] = values.im[i];
        }
        return this;
    }

    public double energy(int i) {
        return re[i] * re[i] + im[i] * im[i];
    }

    /** Adds a factor times each entry's squared magnitude to the sum in the same place. */
    public void addEnergiesTo(double[] sums, double factor) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += factor * (re[i] * re[i] + im[i] * im[i]);
        }
    }

    public double energy() {
        return dot(this).re();
    }

    /** Returns thisᴴ·other. */
    public Complex dot(ComplexVector other) {
        return Kernels.BEST.dot(this, other, length());
    }

    public ComplexVector addScaled(double factor, ComplexVector x) {
        Kernels.BEST.addScaled(this, factor, 0, x, length());
        return this;
    }

    public ComplexVector addScaled(Complex factor, ComplexVector x) {
        Kernels.BEST.addScaled(this, factor.re(), factor.im(), x, length());
        return this;
    }

    /** Adds factor·Σ x[n]·zⁿ to one entry. */
    public void addPolynomial(int entry, double factorRe, double factorIm, ComplexVector x, double zRe, double zIm) {
        Kernels.BEST.addPolynomial(this, entry, factorRe, factorIm, x, zRe, zIm);
    }

    /** Adds first·zⁿ to each entry n. */
    public ComplexVector addPowers(double firstRe, double firstIm, double zRe, double zIm) {
        Kernels.BEST.addPowers(this, firstRe, firstIm, zRe, zIm);
        return this;
    }

    /** Adds x ⊙ y. */
    public ComplexVector addProduct(ComplexVector x, ComplexVector y) {
        Kernels.BEST.addProduct(this, x, 1, y);
        return this;
    }

    /** Adds conj(x) ⊙ y. */
    public ComplexVector addConjugateProduct(ComplexVector x, ComplexVector y) {
        Kernels.BEST.addProduct(this, x, -1, y);
        return this;
    }

    /** Returns this ⊙ other. */
    public ComplexVector times(ComplexVector other) {
        return new ComplexVector(length()).addProduct(this, other);
    }

    public ComplexVector scale(double factor) {
        for (int i = 0; i < re.length; i++) {
            re[i] *= factor;
            im[i] *= factor;
        }
        return this;
    }

    public ComplexVector scale(double[] factors) {
        for (int i = 0; i < re.length; i++) {
            re[i] *= factors[i];
            im[i] *= factors[i];
        }
        return this;
    }

    /** Returns j·rates ⊙ this, the derivative of phasors whose phases grow at these rates. */
    public ComplexVector derivative(double[] rates) {
        return derivative(rates, new ComplexVector(length()));
    }

    /** Overwrites another vector with that derivative, and returns it. */
    public ComplexVector derivative(double[] rates, ComplexVector result) {
        for (int i = 0; i < re.length; i++) {
            result.re[i] = -rates[i] * im[i];
            result.im[i] = rates[i] * re[i];
        }
        return result;
    }
}

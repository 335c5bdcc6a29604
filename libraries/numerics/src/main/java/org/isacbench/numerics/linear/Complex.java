package org.isacbench.numerics.linear;

/** A complex number. */
public record Complex(double re, double im) {
    public static final Complex ZERO = new Complex(0, 0);
    public static final Complex ONE = new Complex(1, 0);
    public static final Complex I = new Complex(0, 1);

    /** Returns exp(j·angle). */
    public static Complex phasor(double angle) {
        return new Complex(Math.cos(angle), Math.sin(angle));
    }

    public Complex plus(Complex other) {
        return new Complex(re + other.re, im + other.im);
    }

    public Complex times(Complex other) {
        return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
    }

    public Complex times(double factor) {
        return new Complex(re * factor, im * factor);
    }

    public Complex conjugate() {
        return new Complex(re, -im);
    }

    /** Returns the squared magnitude. */
    public double energy() {
        return re * re + im * im;
    }
}

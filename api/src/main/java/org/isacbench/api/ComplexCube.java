package org.isacbench.api;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** An immutable three-dimensional array of complex numbers, with real and imaginary parts apart. */
public final class ComplexCube {
    private final Shape shape;
    private final double[] re;
    private final double[] im;

    private ComplexCube(Shape shape, double[] re, double[] im) {
        if (re.length != shape.size() || im.length != shape.size()) {
            throw new IllegalArgumentException(
                    re.length + " real and " + im.length + " imaginary parts do not fill " + shape);
        }
        this.shape = shape;
        this.re = re;
        this.im = im;
    }

    /** Returns a cube with a copy of parts given in C order. */
    public static ComplexCube of(Shape shape, double[] re, double[] im) {
        return new ComplexCube(shape, re.clone(), im.clone());
    }

    /**
     * Returns a cube with a copy of the parts that start at an index of two longer arrays.
     *
     * @since 1.1.0
     */
    public static ComplexCube of(Shape shape, double[] re, double[] im, int start) {
        Objects.checkFromIndexSize(start, shape.size(), Math.min(re.length, im.length));
        int end = start + shape.size();
        return new ComplexCube(shape, Arrays.copyOfRange(re, start, end), Arrays.copyOfRange(im, start, end));
    }

    /** Takes the arrays over, without a copy. */
    static ComplexCube wrap(Shape shape, double[] re, double[] im) {
        return new ComplexCube(shape, re, im);
    }

    public static ComplexCube zeros(Shape shape) {
        return builder(shape).build();
    }

    /** Returns the mean of a channel over its symbols. */
    static ComplexCube mean(List<ComplexCube> cubes) {
        if (cubes.isEmpty()) {
            throw new IllegalArgumentException("a channel by symbol needs at least one symbol");
        }
        ComplexCube mean = zeros(cubes.get(0).shape);
        double weight = 1.0 / cubes.size();
        for (ComplexCube cube : cubes) {
            if (!cube.shape.equals(mean.shape)) {
                throw new IllegalArgumentException(
                        "the channel is " + mean.shape + " in one symbol but " + cube.shape + " in another");
            }
            addScaled(mean.re, weight, cube.re);
            addScaled(mean.im, weight, cube.im);
        }
        return mean;
    }

    private static void addScaled(double[] sum, double weight, double[] term) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += weight * term[i];
        }
    }

    /** Starts a cube of zeros. */
    public static Builder builder(Shape shape) {
        return new Builder(shape);
    }

    public Shape shape() {
        return shape;
    }

    public double re(int plane, int row, int column) {
        return re[shape.index(plane, row, column)];
    }

    public double im(int plane, int row, int column) {
        return im[shape.index(plane, row, column)];
    }

    /** Copies one row to the start of two arrays. */
    public void copyRow(int plane, int row, double[] intoRe, double[] intoIm) {
        int start = shape.index(plane, row, 0);
        System.arraycopy(re, start, intoRe, 0, shape.columns());
        System.arraycopy(im, start, intoIm, 0, shape.columns());
    }

    /**
     * Copies all parts in C order into two arrays, from an index on.
     *
     * @since 1.1.0
     */
    public void copyTo(double[] intoRe, double[] intoIm, int start) {
        System.arraycopy(re, 0, intoRe, start, re.length);
        System.arraycopy(im, 0, intoIm, start, im.length);
    }

    /** Returns a copy of the real parts in C order. */
    public double[] realParts() {
        return re.clone();
    }

    /** Returns a copy of the imaginary parts in C order. */
    public double[] imaginaryParts() {
        return im.clone();
    }

    /** Returns the sum of squared magnitudes. */
    public double energy() {
        double sum = 0;
        for (int i = 0; i < re.length; i++) {
            sum += re[i] * re[i] + im[i] * im[i];
        }
        return sum;
    }

    /** Returns the energy of the difference from a cube of the same shape. */
    public double squaredDistance(ComplexCube other) {
        if (!shape.equals(other.shape)) {
            throw new IllegalArgumentException("cannot compare " + shape + " with " + other.shape);
        }
        double sum = 0;
        for (int i = 0; i < re.length; i++) {
            double real = re[i] - other.re[i];
            double imaginary = im[i] - other.im[i];
            sum += real * real + imaginary * imaginary;
        }
        return sum;
    }

    public ComplexCube scaled(double factor) {
        double[] scaledRe = new double[re.length];
        double[] scaledIm = new double[im.length];
        for (int i = 0; i < re.length; i++) {
            scaledRe[i] = factor * re[i];
            scaledIm[i] = factor * im[i];
        }
        return new ComplexCube(shape, scaledRe, scaledIm);
    }

    /** Returns the flat index of the first NaN or infinity. */
    public OptionalInt firstNonFinite() {
        for (int i = 0; i < re.length; i++) {
            if (!Double.isFinite(re[i]) || !Double.isFinite(im[i])) {
                return OptionalInt.of(i);
            }
        }
        return OptionalInt.empty();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ComplexCube cube
                && shape.equals(cube.shape)
                && Arrays.equals(re, cube.re)
                && Arrays.equals(im, cube.im);
    }

    @Override
    public int hashCode() {
        return Objects.hash(shape, Arrays.hashCode(re), Arrays.hashCode(im));
    }

    @Override
    public String toString() {
        return "ComplexCube " + shape;
    }

    /** Fills a cube without a final copy, and so can build only once. */
    public static final class Builder {
        private @Nullable ComplexCube cube;

        private Builder(Shape shape) {
            cube = new ComplexCube(shape, new double[shape.size()], new double[shape.size()]);
        }

        public Builder set(int plane, int row, int column, double re, double im) {
            ComplexCube open = open();
            int index = open.shape.index(plane, row, column);
            open.re[index] = re;
            open.im[index] = im;
            return this;
        }

        public Builder add(int plane, int row, int column, double re, double im) {
            ComplexCube open = open();
            int index = open.shape.index(plane, row, column);
            open.re[index] += re;
            open.im[index] += im;
            return this;
        }

        /** Copies one row from the start of two arrays. */
        public Builder setRow(int plane, int row, double[] re, double[] im) {
            ComplexCube open = open();
            int start = open.shape.index(plane, row, 0);
            System.arraycopy(re, 0, open.re, start, open.shape.columns());
            System.arraycopy(im, 0, open.im, start, open.shape.columns());
            return this;
        }

        public ComplexCube build() {
            ComplexCube built = open();
            cube = null;
            return built;
        }

        private ComplexCube open() {
            if (cube == null) {
                throw new IllegalStateException("this builder has already built its cube");
            }
            return cube;
        }
    }
}

package org.isacbench.api;

import java.util.Arrays;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** An immutable three-dimensional array of real numbers. */
public final class RealCube {
    private final Shape shape;
    private final double[] values;

    private RealCube(Shape shape, double[] values) {
        if (values.length != shape.size()) {
            throw new IllegalArgumentException(values.length + " values do not fill " + shape);
        }
        this.shape = shape;
        this.values = values;
    }

    /** Returns a cube with a copy of values given in C order. */
    public static RealCube of(Shape shape, double[] values) {
        return new RealCube(shape, values.clone());
    }

    public static RealCube zeros(Shape shape) {
        return new RealCube(shape, new double[shape.size()]);
    }

    public Shape shape() {
        return shape;
    }

    public double get(int plane, int row, int column) {
        return values[shape.index(plane, row, column)];
    }

    /** Returns a copy of the values in C order. */
    public double[] toArray() {
        return values.clone();
    }

    /** Returns the flat index of the first NaN or infinity. */
    public OptionalInt firstNonFinite() {
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                return OptionalInt.of(i);
            }
        }
        return OptionalInt.empty();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RealCube cube && shape.equals(cube.shape) && Arrays.equals(values, cube.values);
    }

    @Override
    public int hashCode() {
        return 31 * shape.hashCode() + Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        return "RealCube " + shape;
    }
}

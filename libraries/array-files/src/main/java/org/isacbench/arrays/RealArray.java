package org.isacbench.arrays;

import java.util.List;

/** Real numbers. Flags, integers and narrower floats are read as doubles; integers are exact up to 2^53. */
public record RealArray(List<Integer> shape, double[] values) implements NdArray {
    public RealArray {
        shape = Shapes.filledBy(shape, values.length);
    }

    public static RealArray scalar(double value) {
        return new RealArray(List.of(), new double[] {value});
    }

    public static RealArray vector(double... values) {
        return new RealArray(List.of(values.length), values);
    }
}

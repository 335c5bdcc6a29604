package org.isacbench.arrays;

import java.util.List;

/** Complex numbers, with real and imaginary parts apart. */
public record ComplexArray(List<Integer> shape, double[] re, double[] im) implements NdArray {
    public ComplexArray {
        shape = Shapes.filledBy(Shapes.filledBy(shape, re.length), im.length);
    }
}

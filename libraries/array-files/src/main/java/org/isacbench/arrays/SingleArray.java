package org.isacbench.arrays;

import java.util.List;

/**
 * Numbers to be written in single precision. Readers never return one.
 *
 * @param parts the real parts and, if the numbers are complex, the imaginary ones
 */
public record SingleArray(List<Integer> shape, List<float[]> parts) implements NdArray {
    public SingleArray {
        for (float[] part : parts) {
            shape = Shapes.filledBy(shape, part.length);
        }
    }

    boolean isComplex() {
        return parts.size() == 2;
    }
}

package org.isacbench.arrays;

import java.util.List;

/**
 * An n-dimensional array, flat in C order: the last index varies fastest. Values are shared with the Java arrays that
 * go in and come out, never copied.
 */
public sealed interface NdArray permits RealArray, ComplexArray, SingleArray, TextArray {
    /** Returns the length of each axis; empty for a scalar. */
    List<Integer> shape();

    /** Returns the number of elements. */
    default int size() {
        return shape().stream().reduce(1, (a, b) -> a * b);
    }

    /** Returns shape and kind for messages, such as "3x1024x64 complex". */
    default String describe() {
        String kind = this instanceof RealArray
                ? "real"
                : this instanceof ComplexArray ? "complex" : this instanceof TextArray ? "text" : "single";
        return Shapes.text(shape()) + " " + kind;
    }
}

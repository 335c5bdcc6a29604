package org.isacbench.arrays;

import java.util.List;
import java.util.stream.Collectors;

/** Arithmetic on the shapes of arrays. */
public final class Shapes {
    private Shapes() {}

    /** Returns the element count as a double, which does not wrap around. */
    public static double count(List<Integer> shape) {
        return shape.stream().mapToDouble(length -> length).reduce(1, (a, b) -> a * b);
    }

    /** Returns a copy of a shape that has exactly this many elements. */
    static List<Integer> filledBy(List<Integer> shape, int elements) {
        if (shape.stream().anyMatch(length -> length < 0) || count(shape) != elements) {
            throw new IllegalArgumentException(elements + " values do not fill the shape " + shape);
        }
        return List.copyOf(shape);
    }

    /** Returns a shape as messages show it, such as "4x64". */
    public static String text(List<Integer> shape) {
        return shape.isEmpty() ? "scalar" : shape.stream().map(String::valueOf).collect(Collectors.joining("x"));
    }
}

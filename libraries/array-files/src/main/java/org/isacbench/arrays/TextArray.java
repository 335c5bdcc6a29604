package org.isacbench.arrays;

import java.util.List;

/** Strings. */
public record TextArray(List<Integer> shape, List<String> values) implements NdArray {
    public TextArray {
        shape = Shapes.filledBy(shape, values.size());
        values = List.copyOf(values);
    }

    public static TextArray scalar(String value) {
        return new TextArray(List.of(), List.of(value));
    }
}

package org.isacbench.arrays;

import java.util.ArrayList;
import java.util.List;

/** MATLAB's text: a row of characters is one string, and a matrix is one for each row, without its padding. */
final class CharMatrix {
    private CharMatrix() {}

    static List<Integer> textShape(List<Integer> shape) {
        return shape.isEmpty() || shape.get(0) <= 1 || Shapes.count(shape) == 0 ? List.of() : List.of(shape.get(0));
    }

    /** Splits characters that are stored column by column. */
    static TextArray text(String place, List<Integer> shape, String all) {
        if (textShape(shape).isEmpty()) {
            return TextArray.scalar(all);
        }
        if (shape.size() != 2 || all.length() != Shapes.count(shape)) {
            throw new ArrayFileException(place, "is not a plain matrix of characters; save one row of text");
        }
        int rows = shape.get(0);
        List<String> lines = new ArrayList<>();
        for (int row = 0; row < rows; row++) {
            StringBuilder line = new StringBuilder();
            for (int index = row; index < all.length(); index += rows) {
                line.append(all.charAt(index));
            }
            lines.add(line.toString().stripTrailing());
        }
        return new TextArray(List.of(rows), lines);
    }
}

package org.isacbench.channelfiles;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A label for each row of a list, such as its user or its drop. Labels have codes from 0, as they first appear.
 *
 * @param texts the different labels, by their codes
 */
record Labels(String name, int[] codes, List<String> texts) {
    private static final int SHOWN = 10;

    /** Collects labels row by row. */
    static final class Builder {
        private final String name;
        private final IntStream.Builder codes = IntStream.builder();
        private final Map<String, Integer> known = new LinkedHashMap<>();

        Builder(String name) {
            this.name = name;
        }

        void add(String text) {
            codes.add(known.computeIfAbsent(text, unused -> known.size()));
        }

        int count() {
            return known.size();
        }

        Labels build() {
            return new Labels(name, codes.build().toArray(), List.copyOf(known.keySet()));
        }
    }

    static Labels of(String name, int rows, IntFunction<String> text) {
        Builder builder = new Builder(name);
        IntStream.range(0, rows).forEach(row -> builder.add(text.apply(row)));
        return builder.build();
    }

    static Labels of(String name, double[] numbers) {
        return of(name, numbers.length, row -> Site.label(Double.toString(numbers[row])));
    }

    /** Numbers from 1 whatever tells the rows apart. */
    static Labels numbering(String name, int rows, IntFunction<Object> key) {
        Map<Object, String> numbers = new HashMap<>();
        return of(
                name,
                rows,
                row -> numbers.computeIfAbsent(key.apply(row), unused -> Integer.toString(numbers.size() + 1)));
    }

    /** Returns the one column as it is, or else a number for each combination of their labels. */
    static Labels combined(List<Labels> columns, int rows) {
        return columns.size() == 1
                ? columns.get(0)
                : numbering(
                        columns.stream().map(Labels::name).collect(Collectors.joining("' and '")),
                        rows,
                        row -> columns.stream().map(column -> column.code(row)).toList());
    }

    int rows() {
        return codes.length;
    }

    int code(int row) {
        return codes[row];
    }

    String text(int row) {
        return texts.get(codes[row]);
    }

    /** Returns the labels of some rows. */
    Labels of(int[] rows) {
        return of(name, rows.length, i -> text(rows[i]));
    }

    /** Splits rows by their labels. */
    List<int[]> split(IntStream rows) {
        Map<Integer, IntStream.Builder> parts = new LinkedHashMap<>();
        rows.forEach(row ->
                parts.computeIfAbsent(codes[row], unused -> IntStream.builder()).add(row));
        return parts.values().stream().map(part -> part.build().toArray()).toList();
    }

    /** Tells whether the rows of each label stand together, and are two or more on average. */
    boolean isInBlocks() {
        return codes.length >= 2 * texts.size()
                && IntStream.range(1, codes.length).allMatch(row -> codes[row] >= codes[row - 1]);
    }

    /** Tells whether both split the rows alike. */
    boolean mirrors(Labels other) {
        return Arrays.equals(codes, other.codes);
    }

    static String few(List<String> texts) {
        return String.join(", ", texts.subList(0, Math.min(SHOWN, texts.size())))
                + (texts.size() > SHOWN ? " and " + (texts.size() - SHOWN) + " more" : "");
    }
}

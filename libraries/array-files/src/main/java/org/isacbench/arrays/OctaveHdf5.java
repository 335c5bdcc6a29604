package org.isacbench.arrays;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The variables that Octave's {@code save -hdf5} writes: each is a group of a {@code type} and a {@code value}. */
final class OctaveHdf5 {
    private static final Pattern NUMERIC =
            Pattern.compile("(float |u?int\\d+ |bool ?)?(?:complex )?(?:scalar|matrix)?");

    private final ArrayIndex contents;

    OctaveHdf5(ArrayIndex contents) {
        this.contents = contents;
    }

    static boolean recognises(Hdf5Node node) {
        return node.isGroup() && node.members().containsKey("type") && node.hasAttribute("OCTAVE_NEW_FORMAT");
    }

    void list(String name, Hdf5Node variable, int depth) throws IOException {
        String type = new Hdf5Array(variable.member("type"), false)
                .strings(name)
                .values()
                .get(0);
        Hdf5Node value = variable.member("value");
        Matcher numeric = NUMERIC.matcher(type);
        boolean text = type.endsWith("string");
        boolean empty = type.startsWith("null_") || variable.hasAttribute("OCTAVE_EMPTY_MATRIX");
        if (type.startsWith("sparse")) {
            contents.refuse(Variable.sparse(name, List.of()));
        } else if (empty && text) {
            contents.add(Variable.text(name, List.of(), "char"), place -> TextArray.scalar(""));
        } else if (empty) {
            List<Integer> shape = new Hdf5Array(value, true).valuesAsShape(name);
            contents.addEmpty(name, shape, numeric.matches() ? numberType(numeric) : type);
        } else if (text) {
            new Hdf5Array(value, true).addCharactersTo(contents, name);
        } else if (numeric.matches()) {
            new Hdf5Array(value, true).addTo(contents, name, numberType(numeric));
        } else if (type.equals("range") || type.equals("double_range")) {
            range(name, value);
        } else if (type.equals("cell")) {
            cells(name, value, index -> ArrayIndex.cell(name, index), depth);
        } else if (type.endsWith("struct")) {
            struct(name, value, type.equals("scalar struct"), depth);
        } else {
            contents.refuse(Variable.object(name, type));
        }
    }

    private static String numberType(Matcher numeric) {
        String prefix = Objects.requireNonNullElse(numeric.group(1), "double").strip();
        return prefix.equals("float") ? "single" : prefix.equals("bool") ? "logical" : prefix;
    }

    /** Each field of a struct array is a cell array. */
    private void struct(String name, Hdf5Node value, boolean scalar, int depth) throws IOException {
        Map<String, Hdf5Node> fields = value.members();
        contents.expect(fields.size(), depth);
        for (Map.Entry<String, Hdf5Node> field : fields.entrySet()) {
            if (scalar) {
                list(ArrayIndex.field(name, 0, 1, field.getKey()), field.getValue(), depth + 1);
            } else if (field.getValue().member("value").isGroup()) {
                Hdf5Node cells = field.getValue().member("value");
                int count = cells.members().size() - 1;
                cells(name, cells, index -> ArrayIndex.field(name, index, count, field.getKey()), depth);
            }
        }
    }

    /** Cells are named _0, _1 and so on, beside their {@code dims}. */
    private void cells(String name, Hdf5Node value, IntFunction<String> names, int depth) throws IOException {
        Map<Integer, Hdf5Node> cells = new TreeMap<>();
        value.members().forEach((key, cell) -> {
            if (key.startsWith("_")) {
                cells.put(Integer.valueOf(key.substring(1)), cell);
            }
        });
        contents.expect(cells.size(), depth);
        List<Integer> shape = new ArrayList<>(new Hdf5Array(value.member("dims"), true).valuesAsShape(name));
        Collections.reverse(shape);
        contents.noteContainer(name, shape);
        for (Map.Entry<Integer, Hdf5Node> cell : cells.entrySet()) {
            list(names.apply(cell.getKey()), cell.getValue(), depth + 1);
        }
    }

    /** A range such as 0:63 is stored as its start, step and length. */
    private void range(String name, Hdf5Node value) throws IOException {
        Hdf5Array fields = new Hdf5Array(value, false);
        double base = fields.field(name, "base");
        double step = fields.field(name, "increment");
        long length = ((Number) value.attribute("OCTAVE_RANGE_NELEM").orElseThrow()).longValue();
        List<Integer> shape = List.of(1, (int) Math.min(length, Integer.MAX_VALUE));
        contents.add(Variable.numbers(name, shape, false, "double"), place -> {
            double[] values = new double[shape.get(1)];
            Arrays.setAll(values, i -> base + i * step);
            return new RealArray(shape, values);
        });
    }
}

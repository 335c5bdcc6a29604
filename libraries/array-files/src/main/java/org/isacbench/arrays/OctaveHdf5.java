package org.isacbench.arrays;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.CompoundDataType.CompoundDataMember;
import io.jhdf.object.datatype.FloatingPoint;
import java.io.IOException;
import java.util.Arrays;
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
    private final HdfFile file;

    OctaveHdf5(ArrayIndex contents, HdfFile file) {
        this.file = file;
        this.contents = contents;
    }

    static boolean recognises(Node node) {
        return node instanceof Group && node.getAttribute("OCTAVE_NEW_FORMAT") != null;
    }

    void list(String name, Node node, int depth) throws IOException {
        Group variable = (Group) node;
        String type = String.valueOf(small(variable.getChild("type")).getData());
        Node value = variable.getChild("value");
        Matcher numeric = NUMERIC.matcher(type);
        boolean text = type.endsWith("string");
        boolean empty = type.startsWith("null_") || variable.getAttribute("OCTAVE_EMPTY_MATRIX") != null;
        if (type.startsWith("sparse")) {
            contents.refuse(Variable.sparse(name, List.of()));
        } else if (empty && text) {
            contents.add(Variable.text(name, List.of(), "char"), place -> TextArray.scalar(""));
        } else if (empty) {
            List<Integer> shape = new Hdf5Array(file, (Dataset) value, true).valuesAsShape(name);
            contents.addEmpty(name, shape, numeric.matches() ? numberType(numeric) : type);
        } else if (text) {
            new Hdf5Array(file, (Dataset) value, true).addCharactersTo(contents, name);
        } else if (numeric.matches()) {
            new Hdf5Array(file, (Dataset) value, true).addTo(contents, name, numberType(numeric));
        } else if (type.equals("range") || type.equals("double_range")) {
            range(name, small(value));
        } else if (type.equals("cell")) {
            cells((Group) value, index -> ArrayIndex.cell(name, index), depth);
        } else if (type.endsWith("struct")) {
            struct(name, (Group) value, type.equals("scalar struct"), depth);
        } else {
            contents.refuse(Variable.object(name, type));
        }
    }

    private static String numberType(Matcher numeric) {
        String prefix = Objects.requireNonNullElse(numeric.group(1), "double").strip();
        return prefix.equals("float") ? "single" : prefix.equals("bool") ? "logical" : prefix;
    }

    /** Each field of a struct array is a cell array. */
    private void struct(String name, Group value, boolean scalar, int depth) throws IOException {
        Map<String, Node> fields = Hdf5File.children(value);
        contents.expect(fields.size(), depth);
        for (Map.Entry<String, Node> field : fields.entrySet()) {
            if (scalar) {
                list(ArrayIndex.field(name, 0, 1, field.getKey()), field.getValue(), depth + 1);
            } else if (((Group) field.getValue()).getChild("value") instanceof Group cells) {
                int count = cells.getChildren().size() - 1;
                cells(cells, index -> ArrayIndex.field(name, index, count, field.getKey()), depth);
            }
        }
    }

    /** Cells are named _0, _1 and so on, beside their {@code dims}. */
    private void cells(Group value, IntFunction<String> names, int depth) throws IOException {
        Map<Integer, Node> cells = new TreeMap<>();
        value.getChildren().forEach((key, cell) -> {
            if (key.startsWith("_")) {
                cells.put(Integer.valueOf(key.substring(1)), cell);
            }
        });
        contents.expect(cells.size(), depth);
        for (Map.Entry<Integer, Node> cell : cells.entrySet()) {
            list(names.apply(cell.getKey()), cell.getValue(), depth + 1);
        }
    }

    /** A range such as 0:63 is stored as its start, step and length. */
    private void range(String name, Dataset value) {
        double base = member(value, "base");
        double step = member(value, "increment");
        long length = ((Number) value.getAttribute("OCTAVE_RANGE_NELEM").getData()).longValue();
        List<Integer> shape = List.of(1, (int) Math.min(length, Integer.MAX_VALUE));
        contents.add(Variable.numbers(name, shape, false, "double"), place -> {
            double[] values = new double[shape.get(1)];
            Arrays.setAll(values, i -> base + i * step);
            return new RealArray(shape, values);
        });
    }

    /** jhdf cannot decode a scalar of a compound type. */
    private static double member(Dataset range, String name) {
        CompoundDataMember member = ((CompoundDataType) range.getDataType())
                .getMembers().stream()
                        .filter(candidate -> candidate.getName().equals(name))
                        .findFirst()
                        .orElseThrow();
        return ((DatasetBase) range)
                .getDataBuffer()
                .slice()
                .order(((FloatingPoint) member.getDataType()).getByteOrder())
                .getDouble(member.getOffset());
    }

    /** Returns a dataset that jhdf may decode by itself. */
    private static Dataset small(Node node) {
        if (node instanceof Dataset dataset
                && !(dataset instanceof ChunkedDataset)
                && dataset.getSizeInBytes() <= ArrayLimits.MAX_TEXT_BYTES) {
            return dataset;
        }
        throw ArrayFileException.damaged("", "a variable has no valid type");
    }
}

package org.isacbench.arrays;

import java.io.IOException;
import java.util.List;
import java.util.Map;

/** The variables of a MAT v7.3 file, in which attributes give the classes and references stand for cells. */
final class MatlabHdf5 {
    private final ArrayIndex contents;

    MatlabHdf5(ArrayIndex contents) {
        this.contents = contents;
    }

    void list(String name, Hdf5Node node, int depth) throws IOException {
        String type = node.isLink() ? "link" : matlabClass(node);
        if (node.isGroup() && node.hasAttribute("MATLAB_sparse")) {
            contents.refuse(Variable.sparse(name, List.of()));
        } else if (node.isGroup() && type.equals("struct")) {
            struct(name, node, depth);
        } else if (node.isDataset() && !node.hasAttribute("MATLAB_object_decode")) {
            dataset(name, node, type, depth);
        } else {
            contents.refuse(Variable.object(name, type));
        }
    }

    private void dataset(String name, Hdf5Node dataset, String type, int depth) throws IOException {
        Hdf5Array array = new Hdf5Array(dataset, true);
        boolean empty = dataset.hasAttribute("MATLAB_empty");
        if (empty && type.equals("char")) {
            contents.add(Variable.text(name, List.of(), type), place -> TextArray.scalar(""));
        } else if (empty) {
            contents.addEmpty(name, array.valuesAsShape(name), type.equals("canonical empty") ? "double" : type);
        } else if (dataset.dataset().type().isReference()) {
            double[] cells = references(name, array, depth);
            for (int i = 0; i < cells.length; i++) {
                list(ArrayIndex.cell(name, i), dataset.referenced(cells[i]), depth + 1);
            }
        } else if (type.equals("char")) {
            array.addCharactersTo(contents, name);
        } else if (type.isEmpty()) {
            array.addTo(contents, name);
        } else {
            array.addTo(contents, name, type);
        }
    }

    /** A field of a struct array is a dataset of references that, unlike a cell array, has no class. */
    private void struct(String name, Hdf5Node group, int depth) throws IOException {
        Map<String, Hdf5Node> fields = group.members();
        contents.expect(fields.size(), depth);
        for (Map.Entry<String, Hdf5Node> field : fields.entrySet()) {
            Hdf5Node dataset = field.getValue();
            if (dataset.isDataset()
                    && dataset.dataset().type().isReference()
                    && matlabClass(dataset).isEmpty()) {
                double[] values = references(name, new Hdf5Array(dataset, true), depth);
                for (int i = 0; i < values.length; i++) {
                    list(
                            ArrayIndex.field(name, i, values.length, field.getKey()),
                            dataset.referenced(values[i]),
                            depth + 1);
                }
            } else {
                list(ArrayIndex.field(name, 0, 1, field.getKey()), field.getValue(), depth + 1);
            }
        }
    }

    private double[] references(String name, Hdf5Array array, int depth) throws IOException {
        contents.expect(ArrayLimits.checkedCount(name, array.shape(), 1), depth);
        contents.noteContainer(name, array.shape());
        return array.storedValues(name);
    }

    private static String matlabClass(Hdf5Node node) {
        return node.attribute("MATLAB_class").map(String::valueOf).orElse("");
    }
}

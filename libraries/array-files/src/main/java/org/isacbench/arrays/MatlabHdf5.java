package org.isacbench.arrays;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.Reference;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** The variables of a MAT v7.3 file, in which attributes give the classes and references stand for cells. */
final class MatlabHdf5 {
    private final ArrayIndex contents;
    private final HdfFile file;

    MatlabHdf5(ArrayIndex contents, HdfFile file) {
        this.contents = contents;
        this.file = file;
    }

    void list(String name, Node node, int depth) throws IOException {
        String type = node.isLink() ? "link" : matlabClass(node);
        if (node instanceof Group group && group.getAttribute("MATLAB_sparse") != null) {
            contents.refuse(Variable.sparse(name, List.of()));
        } else if (node instanceof Group group && type.equals("struct")) {
            struct(name, group, depth);
        } else if (node instanceof Dataset dataset && dataset.getAttribute("MATLAB_object_decode") == null) {
            dataset(name, dataset, type, depth);
        } else {
            contents.refuse(Variable.object(name, type));
        }
    }

    private void dataset(String name, Dataset dataset, String type, int depth) throws IOException {
        Hdf5Array array = new Hdf5Array(file, dataset, true);
        boolean empty = dataset.getAttribute("MATLAB_empty") != null;
        if (empty && type.equals("char")) {
            contents.add(Variable.text(name, List.of(), type), place -> TextArray.scalar(""));
        } else if (empty) {
            contents.addEmpty(name, array.valuesAsShape(name), type.equals("canonical empty") ? "double" : type);
        } else if (dataset.getDataType() instanceof Reference) {
            double[] cells = references(name, array, depth);
            for (int i = 0; i < cells.length; i++) {
                list(ArrayIndex.cell(name, i), file.getNodeByAddress((long) cells[i]), depth + 1);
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
    private void struct(String name, Group group, int depth) throws IOException {
        Map<String, Node> fields = Hdf5File.children(group);
        contents.expect(fields.size(), depth);
        for (Map.Entry<String, Node> field : fields.entrySet()) {
            if (field.getValue() instanceof Dataset dataset
                    && dataset.getDataType() instanceof Reference
                    && matlabClass(dataset).isEmpty()) {
                double[] values = references(name, new Hdf5Array(file, dataset, true), depth);
                for (int i = 0; i < values.length; i++) {
                    list(
                            ArrayIndex.field(name, i, values.length, field.getKey()),
                            file.getNodeByAddress((long) values[i]),
                            depth + 1);
                }
            } else {
                list(ArrayIndex.field(name, 0, 1, field.getKey()), field.getValue(), depth + 1);
            }
        }
    }

    private double[] references(String name, Hdf5Array array, int depth) throws IOException {
        contents.expect(ArrayLimits.checkedCount(name, array.shape(), 1), depth);
        return array.storedValues(name);
    }

    private static String matlabClass(Node node) {
        Attribute attribute = node.getAttribute("MATLAB_class");
        return attribute == null ? "" : String.valueOf(attribute.getData());
    }
}

package org.isacbench.frames;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Covariance;
import org.isacbench.api.Position;
import org.isacbench.api.RealCube;
import org.isacbench.api.Shape;
import org.isacbench.arrays.ArrayFileException;
import org.isacbench.arrays.ArrayFiles;
import org.isacbench.arrays.ComplexArray;
import org.isacbench.arrays.NdArray;
import org.isacbench.arrays.RealArray;
import org.isacbench.arrays.TextArray;

/** Collects the API's values as named arrays, under a format version. */
final class ArrayOutput {
    static final String VERSION_NAME = "format_version";
    static final int FIRST_VERSION = 1;
    static final int SLOT_VERSION = 2;

    private final Map<String, NdArray> arrays = new LinkedHashMap<>();

    ArrayOutput() {
        arrays.put(VERSION_NAME, RealArray.scalar(FIRST_VERSION));
    }

    /** Makes a reader of the first version refuse the file, where it would pass over an array that matters. */
    void requireSlotVersion() {
        arrays.put(VERSION_NAME, RealArray.scalar(SLOT_VERSION));
    }

    void cubes(String name, List<ComplexCube> cubes) {
        Shape each = cubes.get(0).shape();
        double[] re = new double[Math.multiplyExact(cubes.size(), each.size())];
        double[] im = new double[re.length];
        for (int i = 0; i < cubes.size(); i++) {
            cubes.get(i).copyTo(re, im, i * each.size());
        }
        arrays.put(name, new ComplexArray(List.of(cubes.size(), each.planes(), each.rows(), each.columns()), re, im));
    }

    /** Adds a matrix of bits, whose shorter rows end in zeros. */
    void bits(String name, List<byte[]> rows) {
        int width = rows.stream().mapToInt(row -> row.length).max().orElse(0);
        double[] values = new double[rows.size() * width];
        for (int i = 0; i < rows.size(); i++) {
            byte[] row = rows.get(i);
            for (int j = 0; j < row.length; j++) {
                values[i * width + j] = row[j];
            }
        }
        arrays.put(name, new RealArray(List.of(rows.size(), width), values));
    }

    void cube(String name, ComplexCube cube) {
        arrays.put(name, new ComplexArray(axes(cube.shape()), cube.realParts(), cube.imaginaryParts()));
    }

    void cube(String name, RealCube cube) {
        arrays.put(name, new RealArray(axes(cube.shape()), cube.toArray()));
    }

    void scalar(String name, double value) {
        arrays.put(name, RealArray.scalar(value));
    }

    void vector(String name, List<? extends Number> values) {
        arrays.put(
                name,
                RealArray.vector(
                        values.stream().mapToDouble(Number::doubleValue).toArray()));
    }

    void text(String name, String value) {
        arrays.put(name, TextArray.scalar(value));
    }

    void positions(String name, List<Position> points) {
        double[] values = points.stream()
                .flatMapToDouble(p -> DoubleStream.of(p.xM(), p.yM(), p.zM()))
                .toArray();
        arrays.put(name, new RealArray(List.of(points.size(), 3), values));
    }

    void covariances(String name, List<Covariance> matrices) {
        double[] values = matrices.stream()
                .flatMapToDouble(c -> DoubleStream.of(
                        c.xxM2(), c.xyM2(), c.xzM2(), c.xyM2(), c.yyM2(), c.yzM2(), c.xzM2(), c.yzM2(), c.zzM2()))
                .toArray();
        arrays.put(name, new RealArray(List.of(matrices.size(), 3, 3), values));
    }

    Map<String, NdArray> arrays() {
        return arrays;
    }

    /** Writes the file in the format of its extension, in a folder that exists. */
    void write(Path file) throws IOException {
        try {
            ArrayFiles.write(file, arrays);
        } catch (ArrayFileException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private static List<Integer> axes(Shape shape) {
        return List.of(shape.planes(), shape.rows(), shape.columns());
    }
}

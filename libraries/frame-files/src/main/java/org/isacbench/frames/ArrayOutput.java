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
    static final int SLOT_VERSION = 2;
    static final int NEWEST_VERSION = 3;

    private final Map<String, NdArray> arrays = new LinkedHashMap<>();
    private final int readerVersion;
    private int version;

    ArrayOutput() {
        this(Integer.MAX_VALUE);
    }

    /** Leaves out the arrays that are newer than a reader. */
    ArrayOutput(int readerVersion) {
        this.readerVersion = readerVersion;
        requireVersion(1);
    }

    /** Makes older readers refuse the file, where they would misread it. */
    void requireVersion(int least) {
        version = Math.max(version, least);
        arrays.put(NamedArray.FORMAT_VERSION.id(), RealArray.scalar(version));
    }

    void put(NamedArray name, NdArray array) {
        if (name.version() <= readerVersion) {
            requireVersion(name.version());
            arrays.put(name.id(), array);
        }
    }

    void cubes(NamedArray name, List<ComplexCube> cubes) {
        Shape each = cubes.get(0).shape();
        double[] re = new double[Math.multiplyExact(cubes.size(), each.size())];
        double[] im = new double[re.length];
        for (int i = 0; i < cubes.size(); i++) {
            cubes.get(i).copyTo(re, im, i * each.size());
        }
        put(name, new ComplexArray(List.of(cubes.size(), each.planes(), each.rows(), each.columns()), re, im));
    }

    /** Adds a matrix of bits, whose shorter rows end in zeros. */
    void bits(NamedArray name, List<byte[]> rows) {
        int width = rows.stream().mapToInt(row -> row.length).max().orElse(0);
        double[] values = new double[rows.size() * width];
        for (int i = 0; i < rows.size(); i++) {
            byte[] row = rows.get(i);
            for (int j = 0; j < row.length; j++) {
                values[i * width + j] = row[j];
            }
        }
        put(name, new RealArray(List.of(rows.size(), width), values));
    }

    void cube(NamedArray name, ComplexCube cube) {
        put(name, new ComplexArray(axes(cube.shape()), cube.realParts(), cube.imaginaryParts()));
    }

    void cube(NamedArray name, RealCube cube) {
        put(name, new RealArray(axes(cube.shape()), cube.toArray()));
    }

    void scalar(NamedArray name, double value) {
        put(name, RealArray.scalar(value));
    }

    void vector(NamedArray name, List<? extends Number> values) {
        put(
                name,
                RealArray.vector(
                        values.stream().mapToDouble(Number::doubleValue).toArray()));
    }

    void text(NamedArray name, String value) {
        put(name, TextArray.scalar(value));
    }

    void positions(NamedArray name, List<Position> points) {
        double[] values = points.stream()
                .flatMapToDouble(p -> DoubleStream.of(p.xM(), p.yM(), p.zM()))
                .toArray();
        put(name, new RealArray(List.of(points.size(), 3), values));
    }

    void covariances(NamedArray name, List<Covariance> matrices) {
        double[] values = matrices.stream()
                .flatMapToDouble(c -> DoubleStream.of(
                        c.xxM2(), c.xyM2(), c.xzM2(), c.xyM2(), c.yyM2(), c.yzM2(), c.xzM2(), c.yzM2(), c.zzM2()))
                .toArray();
        put(name, new RealArray(List.of(matrices.size(), 3, 3), values));
    }

    boolean has(NamedArray name) {
        return arrays.containsKey(name.id());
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

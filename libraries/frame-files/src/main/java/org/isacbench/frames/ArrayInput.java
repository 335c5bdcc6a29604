package org.isacbench.frames;

import static org.isacbench.frames.NamedArray.FORMAT_VERSION;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Covariance;
import org.isacbench.api.Frame;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Position;
import org.isacbench.api.RealCube;
import org.isacbench.api.Shape;
import org.isacbench.arrays.ArrayFile;
import org.isacbench.arrays.ArrayFileException;
import org.isacbench.arrays.ArrayFiles;
import org.isacbench.arrays.ComplexArray;
import org.isacbench.arrays.NdArray;
import org.isacbench.arrays.RealArray;
import org.isacbench.arrays.TextArray;
import org.isacbench.arrays.Variable;
import org.jspecify.annotations.Nullable;

/** Reads the arrays of a file as the API's values. Errors name the array, and what it should have been. */
final class ArrayInput {
    private static final int MIB = 1 << 20;
    /** A cube is in memory twice while it is read. */
    private static final long MAX_CUBE_BYTES = Runtime.getRuntime().maxMemory() / 3;

    private final ArrayFile file;
    private final ArrayLookup scope;
    private final Map<Axis, Integer> lengths = Axis.fixedLengths();
    private double cubeBytes;
    private @Nullable Frame expected;

    private ArrayInput(ArrayFile file, ArrayLookup scope) {
        this.file = file;
        this.scope = scope;
    }

    /**
     * Opens a file, finds the struct if any that holds the main arrays, checks the format version and reads it.
     * Every complaint starts with the file's name.
     */
    static <T> T read(Path path, String first, List<String> others, Function<ArrayInput, T> reader) {
        try (ArrayFile file = ArrayFiles.open(path)) {
            return read(file, first, others, reader);
        } catch (ArrayFileException e) {
            throw new InvalidInputException(Objects.requireNonNull(e.getMessage()), e);
        }
    }

    static <T> T read(ArrayFile file, String first, List<String> others, Function<ArrayInput, T> reader) {
        Path path = file.path();
        try {
            ArrayInput input = new ArrayInput(file, ArrayLookup.holding(file.names(), first, others));
            input.checkVersion();
            return reader.apply(input);
        } catch (ArrayFileException e) {
            throw new InvalidInputException(Objects.requireNonNull(e.getMessage()), e);
        } catch (InvalidInputException e) {
            throw e.at(path.toString());
        } catch (OutOfMemoryError e) {
            // The file is within the limits, but other threads hold theirs.
            throw new InvalidInputException(
                    path + ": does not fit in what is left of the heap; use fewer threads, or give Java more with -Xmx",
                    e);
        }
    }

    private void checkVersion() {
        double version = has(FORMAT_VERSION) ? scalar(FORMAT_VERSION) : 1;
        if (version != (int) version || version < 1 || version > ArrayOutput.NEWEST_VERSION) {
            throw new InvalidInputException(FORMAT_VERSION + " is "
                    + String.valueOf(version).replaceFirst("\\.0$", "") + " but this isacbench reads only 1 to "
                    + ArrayOutput.NEWEST_VERSION + "; use a newer isacbench");
        }
    }

    /** Refuses from now on the arrays that do not fit a frame. */
    void expect(Frame frame) {
        lengths.putAll(Axis.lengths(frame));
        expected = frame;
    }

    Frame expected() {
        return Objects.requireNonNull(expected);
    }

    boolean has(String name) {
        return scope.has(name);
    }

    boolean has(NamedArray name) {
        return has(name.id());
    }

    boolean hasStruct(NamedArray name) {
        return scope.hasStruct(name.id());
    }

    boolean hasText(NamedArray name) {
        return file.variable(scope.fullName(name.id()))
                .filter(variable -> variable.kind() == Variable.Kind.TEXT)
                .isPresent();
    }

    List<String> names() {
        return scope.plainNames();
    }

    private NdArray array(NamedArray name) {
        return file.read(scope.fullName(name.id()));
    }

    /** Counts a cube against the limit on all of them, and then reads it. */
    private NdArray cube(NamedArray name, int bytesPerElement) {
        file.variable(scope.fullName(name.id()))
                .filter(variable -> variable.problem().isEmpty())
                .ifPresent(variable -> {
                    cubeBytes += variable.shape().stream()
                            .mapToDouble(length -> length)
                            .reduce(bytesPerElement, (a, b) -> a * b);
                    if (cubeBytes > MAX_CUBE_BYTES) {
                        throw new InvalidInputException(name + " is " + variable.shapeText()
                                + " and brings the arrays to "
                                + (long) Math.ceil(cubeBytes / MIB) + " MiB, above the limit of " + MAX_CUBE_BYTES / MIB
                                + " MiB; save a smaller part, or give Java three times that much heap with -Xmx");
                    }
                });
        return array(name);
    }

    /** Reads three axes of complex or real numbers. */
    ComplexCube complexCube(NamedArray name) {
        NdArray array = cube(name, 2 * Double.BYTES);
        Shape shape = cubeShape(name, array);
        return array instanceof ComplexArray complex
                ? ComplexCube.of(shape, complex.re(), complex.im())
                : ComplexCube.of(shape, reals(name, array), new double[shape.size()]);
    }

    /** Reads four axes as a cube for each index of the first. MATLAB drops last axes of length 1. */
    List<ComplexCube> complexCubes(NamedArray name) {
        NdArray array = cube(name, 2 * Double.BYTES);
        Shape each = name.cube(lengths).orElseThrow();
        int count = name.rows(lengths, array.size() / each.size());
        if (!withoutLastOnes(array.shape())
                .equals(withoutLastOnes(List.of(count, each.planes(), each.rows(), each.columns())))) {
            throw mismatch(name, array, count + "x" + each);
        }
        double[] re = array instanceof ComplexArray complex ? complex.re() : reals(name, array);
        double[] im = array instanceof ComplexArray complex ? complex.im() : new double[re.length];
        return IntStream.range(0, count)
                .mapToObj(i -> ComplexCube.of(each, re, im, i * each.size()))
                .toList();
    }

    private static List<Integer> withoutLastOnes(List<Integer> shape) {
        int axes = shape.size();
        while (axes > 0 && shape.get(axes - 1) == 1) {
            axes--;
        }
        return shape.subList(0, axes);
    }

    RealCube realCube(NamedArray name) {
        NdArray array = cube(name, Double.BYTES);
        return RealCube.of(cubeShape(name, array), reals(name, array));
    }

    double scalar(NamedArray name) {
        return vector(name).get(0);
    }

    OptionalDouble scalarIfAny(NamedArray name) {
        return has(name) ? OptionalDouble.of(scalar(name)) : OptionalDouble.empty();
    }

    /** Reads a row or a column. */
    List<Double> vector(NamedArray name) {
        return Arrays.stream(reals(name, line(name))).boxed().toList();
    }

    /** Reads a row or a column as its real and its imaginary parts. */
    List<List<Double>> complexVector(NamedArray name) {
        NdArray array = line(name);
        List<double[]> parts = array instanceof ComplexArray complex
                ? List.of(complex.re(), complex.im())
                : List.of(reals(name, array), new double[array.size()]);
        return parts.stream().map(part -> Arrays.stream(part).boxed().toList()).toList();
    }

    private NdArray line(NamedArray name) {
        NdArray array = array(name);
        int length = name.rows(lengths, array.size());
        if (array.size() != length) {
            throw mismatch(name, array, length == 1 ? "one number" : length + " numbers");
        }
        return array;
    }

    /** Reads a matrix with a row of x, y and z for each point. */
    List<Position> positions(NamedArray name) {
        return rows(name, 3).stream()
                .map(row -> new Position(row[0], row[1], row[2]))
                .toList();
    }

    /** Reads a matrix of so many columns. A single row may be given as a vector. */
    List<double[]> rows(NamedArray name, int width) {
        NdArray array = array(name);
        List<Integer> shape = array.shape();
        boolean oneRow = shape.equals(List.of(width)) || shape.equals(List.of(width, 1));
        if (array.size() > 0 && !oneRow && (shape.size() != 2 || shape.get(1) != width)) {
            throw mismatch(name, array, name.axesText());
        }
        double[] values = reals(name, array);
        int rows = name.rows(lengths, values.length / width);
        if (values.length != width * rows) {
            throw new InvalidInputException(name + " has " + values.length / width + " rows but must have " + rows);
        }
        return IntStream.range(0, rows)
                .mapToObj(i -> Arrays.copyOfRange(values, width * i, width * (i + 1)))
                .toList();
    }

    List<Covariance> covariances(NamedArray name) {
        NdArray array = array(name);
        int count = name.rows(lengths, array.size() / 9);
        if (!array.shape().equals(List.of(count, 3, 3)) && (count > 0 || array.size() > 0)) {
            throw mismatch(name, array, count + " x 3 x 3");
        }
        double[] v = reals(name, array);
        return IntStream.range(0, count)
                .map(index -> 9 * index)
                .mapToObj(i -> new Covariance(v[i], v[i + 1], v[i + 2], v[i + 4], v[i + 5], v[i + 8]))
                .toList();
    }

    String text(NamedArray name) {
        NdArray array = array(name);
        if (array instanceof TextArray text && text.size() == 1) {
            return text.values().get(0);
        }
        throw mismatch(name, array, "one text");
    }

    /** Reads a text that may be stored as one string for each line. */
    String lines(NamedArray name) {
        NdArray array = array(name);
        if (array instanceof TextArray text) {
            return String.join("\n", text.values());
        }
        throw mismatch(name, array, "text");
    }

    /** MATLAB drops a last axis of length 1, so two axes also make a cube. So do more, if they have length 1. */
    private Shape cubeShape(NamedArray name, NdArray array) {
        List<Integer> axes = array.shape();
        Optional<Shape> expected = name.cube(lengths);
        if (axes.size() < 2 || axes.stream().skip(3).anyMatch(length -> length != 1)) {
            throw mismatch(name, array, expected.map(Shape::toString).orElse(name.axesText()));
        }
        Shape shape = new Shape(axes.get(0), axes.get(1), axes.size() > 2 ? axes.get(2) : 1);
        if (expected.isPresent() && !shape.equals(expected.get())) {
            throw new InvalidInputException(name + " is " + shape + " but must be " + expected.get());
        }
        return shape;
    }

    private static double[] reals(NamedArray name, NdArray array) {
        if (array instanceof RealArray real) {
            return real.values();
        }
        if (array instanceof ComplexArray complex && Arrays.stream(complex.im()).allMatch(part -> part == 0)) {
            return complex.re();
        }
        throw mismatch(name, array, array instanceof TextArray ? "numbers" : "real");
    }

    private static InvalidInputException mismatch(NamedArray name, NdArray array, String expected) {
        return new InvalidInputException(name + " is " + array.describe() + " but must be " + expected);
    }
}

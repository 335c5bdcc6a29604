package org.isacbench.arrays;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * An open file of named arrays, for one thread. An array is decoded only when asked for, so an unreadable one harms no
 * other.
 *
 * <p>What lies within structs, cell arrays and HDF5 groups is named as MATLAB reaches it, with one index from 1:
 * {@code s.coeff}, {@code drops(2).coeff}, {@code c{3}}.
 */
public final class ArrayFile implements AutoCloseable {
    private static final int NAMES_SHOWN = 20;

    private final String format;
    private final ArrayIndex contents;
    private final Closeable source;
    private final List<Variable> variables;
    private final List<String> names;

    ArrayFile(String format, ArrayIndex contents, Closeable source) {
        this.format = format;
        this.contents = contents;
        this.source = source;
        variables = contents.variables();
        names = variables.stream().map(Variable::name).toList();
    }

    /** Presents arrays that are in memory as a file, which messages call by the name. */
    public static ArrayFile of(String name, Map<String, NdArray> arrays) {
        ArrayIndex contents = new ArrayIndex(Path.of(name));
        arrays.forEach((key, array) -> contents.add(
                array instanceof TextArray
                        ? Variable.text(key, array.shape(), "text")
                        : Variable.numbers(key, array.shape(), array instanceof ComplexArray, "double"),
                place -> array));
        return new ArrayFile("memory", contents, () -> {});
    }

    public Path path() {
        return contents.file();
    }

    /** Returns the format's name for people, such as "MAT v7.3". */
    public String format() {
        return format;
    }

    /** Returns the names in the file's order, readable or not. The array of a .npy file is named after the file. */
    public List<String> names() {
        return names;
    }

    /** Describes each of the {@link #names} without reading its values. */
    public List<Variable> variables() {
        return variables;
    }

    /** Describes one array if the file has it. */
    public Optional<Variable> variable(String name) {
        return contents.variable(name);
    }

    /** Returns the shape of a struct or cell array, through which its members' one index runs column by column. */
    public Optional<List<Integer>> containerShape(String name) {
        return contents.containerShape(name);
    }

    /**
     * Reads an array if the file has it.
     *
     * @throws ArrayFileException if it is there but unreadable
     */
    public Optional<NdArray> find(String name) {
        return variable(name).map(found -> contents.decode(name));
    }

    /**
     * Reads an array.
     *
     * @throws ArrayFileException if it is missing or unreadable
     */
    public NdArray read(String name) {
        return find(name)
                .orElseThrow(() -> new ArrayFileException(ArrayFileException.place(path(), name), absence(name)));
    }

    private String absence(String name) {
        List<String> members = names.stream()
                .filter(other -> other.length() > name.length()
                        && other.startsWith(name)
                        && ".({".indexOf(other.charAt(name.length())) >= 0)
                .toList();
        return members.isEmpty()
                ? "is missing; save it under that name (the file has " + few(names) + ")" + suspect()
                : "is a struct or cell array, which holds " + few(members) + "; save one plain array under that name";
    }

    /** What is missing may lie within something unreadable, such as a pickled dict. */
    private String suspect() {
        return variables.stream()
                .filter(variable -> variable.problem().isPresent())
                .findFirst()
                .map(variable ->
                        ". '" + variable.name() + "' " + variable.problem().orElseThrow())
                .orElse("");
    }

    private static String few(List<String> all) {
        return all.size() <= NAMES_SHOWN
                ? all.toString()
                : all.subList(0, NAMES_SHOWN) + " and " + (all.size() - NAMES_SHOWN) + " more";
    }

    @Override
    public void close() {
        try {
            source.close();
        } catch (IOException e) {
            throw ArrayFileException.reading(path().toString(), e);
        }
    }
}

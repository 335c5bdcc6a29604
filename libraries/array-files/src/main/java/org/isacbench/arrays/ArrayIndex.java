package org.isacbench.arrays;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The arrays that a format finds in a file, each with the means to decode it later. */
final class ArrayIndex {
    private final Path file;
    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private final List<String> added = new ArrayList<>();
    private final Map<String, List<Integer>> containers = new LinkedHashMap<>();
    private long topLevel;
    private long members;

    interface Decoder {
        NdArray decode(String place) throws IOException;
    }

    interface Listing {
        void run() throws IOException;
    }

    private record Entry(Variable variable, Decoder decoder) {}

    ArrayIndex(Path file) {
        this.file = file;
    }

    Path file() {
        return file;
    }

    static String field(String struct, int index, int count, String field) {
        return struct + (count == 1 ? "" : "(" + (index + 1) + ")") + "." + field;
    }

    static String cell(String array, int index) {
        return array + "{" + (index + 1) + "}";
    }

    void noteContainer(String name, List<Integer> shape) {
        containers.put(name, List.copyOf(shape));
    }

    Optional<List<Integer>> containerShape(String name) {
        return Optional.ofNullable(containers.get(name));
    }

    /** Lists one variable of the top level. If that fails, it alone is unreadable. */
    void apart(String name, Listing listing) {
        added.clear();
        try {
            listing.run();
        } catch (ArrayFileException e) {
            withdraw(name, e);
        } catch (IOException e) {
            withdraw(name, ArrayFileException.reading(name, e));
        }
    }

    private void withdraw(String name, ArrayFileException failure) {
        added.forEach(entries::remove);
        refuse(Variable.unreadable(name, List.of(), "unknown", failure.problem()));
    }

    /** Counts variables of the top level. They have a count of their own, so that a crowded struct shuts out none. */
    void expectVariables(long count) {
        topLevel = counted(topLevel + count, "variables");
    }

    /** Counts the members of a container, which lies within {@code depth} others, against the limits. */
    void expect(long count, int depth) {
        if (depth >= ArrayLimits.MAX_DEPTH) {
            throw new ArrayFileException(
                    file.toString(),
                    "is nested deeper than the limit of " + ArrayLimits.MAX_DEPTH + "; save plain arrays");
        }
        members = counted(members + count, "fields and cells");
    }

    private long counted(long total, String what) {
        if (total > ArrayLimits.MAX_MEMBERS) {
            throw new ArrayFileException(
                    file.toString(),
                    "is above the limit of " + ArrayLimits.MAX_MEMBERS + " " + what
                            + " in a file; join them into fewer arrays, or split the file");
        }
        return total;
    }

    void add(Variable variable, Decoder decoder) {
        if (variable.problem().isPresent()) {
            refuse(variable);
            return;
        }
        try {
            ArrayLimits.checkedCount(
                    variable.name(), variable.shape(), variable.kind() == Variable.Kind.COMPLEX ? 16 : 8);
        } catch (ArrayFileException e) {
            refuse(Variable.unreadable(variable.name(), variable.shape(), variable.type(), e.problem()));
            return;
        }
        put(variable, decoder);
    }

    /** Adds an array of no elements, which formats store without values. */
    void addEmpty(String name, List<Integer> shape, String type) {
        if (Shapes.count(shape) != 0) {
            throw ArrayFileException.damaged(name, "an empty array has the shape " + shape);
        }
        add(Variable.numbers(name, shape, false, type), place -> new RealArray(shape, new double[0]));
    }

    void refuse(Variable variable) {
        put(variable, place -> {
            throw new ArrayFileException(place, variable.problem().orElseThrow());
        });
    }

    private void put(Variable variable, Decoder decoder) {
        if (variable.name().length() > ArrayLimits.MAX_NAME_LENGTH) {
            throw new ArrayFileException(
                    file.toString(),
                    "has a name above the limit of " + ArrayLimits.MAX_NAME_LENGTH
                            + " characters; choose shorter names");
        }
        entries.put(variable.name(), new Entry(variable, decoder));
        added.add(variable.name());
    }

    List<Variable> variables() {
        return entries.values().stream().map(Entry::variable).toList();
    }

    Optional<Variable> variable(String name) {
        return Optional.ofNullable(entries.get(name)).map(Entry::variable);
    }

    NdArray decode(String name) {
        String place = ArrayFileException.place(file, name);
        try {
            return Objects.requireNonNull(entries.get(name)).decoder().decode(place);
        } catch (IOException e) {
            throw ArrayFileException.reading(place, e);
        } catch (OutOfMemoryError e) {
            // Each array is within the limit, but those read before it may have filled the heap.
            throw new ArrayFileException(place, "does not fit in what is left of the heap; give Java more with -Xmx");
        }
    }
}

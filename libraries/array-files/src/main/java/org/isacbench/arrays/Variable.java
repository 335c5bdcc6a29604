package org.isacbench.arrays;

import java.util.List;
import java.util.Optional;

/**
 * What a file says of one array, short of its values.
 *
 * @param shape the shape that reading gives; empty for a scalar, and where it is unknown
 * @param type the stored type as the file's own program names it, such as single or complex64
 * @param problem why it cannot be read, with the remedy; present exactly if the kind is {@link Kind#UNREADABLE}
 */
public record Variable(String name, List<Integer> shape, Kind kind, String type, Optional<String> problem) {
    /** Which {@link NdArray} reading gives. */
    public enum Kind {
        REAL,
        COMPLEX,
        TEXT,
        UNREADABLE
    }

    public Variable {
        shape = List.copyOf(shape);
    }

    /** Returns the shape for messages, such as "3x1024x64" or "scalar". */
    public String shapeText() {
        return kind == Kind.UNREADABLE && shape.isEmpty() ? "?" : Shapes.text(shape);
    }

    /** Returns shape and type for messages, such as "3x1024x64 complex single". */
    public String describe() {
        return shapeText() + " " + type;
    }

    static Variable numbers(String name, List<Integer> shape, boolean complex, String type) {
        String fullType = complex && !type.startsWith("complex") ? "complex " + type : type;
        return new Variable(name, shape, complex ? Kind.COMPLEX : Kind.REAL, fullType, Optional.empty());
    }

    static Variable text(String name, List<Integer> shape, String type) {
        return new Variable(name, shape, Kind.TEXT, type, Optional.empty());
    }

    static Variable sparse(String name, List<Integer> shape) {
        return unreadable(name, shape, "sparse", "is sparse; save full(x)");
    }

    static Variable object(String name, String type) {
        return unreadable(
                name,
                List.of(),
                type,
                "is an object, such as a string, a table or a qd_channel; save char(x), double(x) or its properties");
    }

    static Variable unreadable(String name, List<Integer> shape, String type, String problem) {
        return new Variable(name, shape, Kind.UNREADABLE, type, Optional.of(problem));
    }
}

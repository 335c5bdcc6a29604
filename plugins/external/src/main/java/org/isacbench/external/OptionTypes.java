package org.isacbench.external;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Parameter;
import org.isacbench.arrays.NdArray;
import org.isacbench.arrays.RealArray;
import org.isacbench.arrays.TextArray;

/** Gives the user's options the types that they appear to have. */
final class OptionTypes {
    private static final Parameter<Double> NUMBER =
            Parameter.real("option", 0, -Double.MAX_VALUE, Double.MAX_VALUE, "");

    private OptionTypes() {}

    static Map<String, NdArray> arrays(Map<String, Object> options) {
        Map<String, NdArray> arrays = new LinkedHashMap<>();
        options.forEach((name, value) -> {
            if (!name.matches("[A-Za-z]\\w{0,62}")) {
                throw new InvalidInputException(
                        "the option '" + name + "' must be named with a letter, then letters, digits or _");
            }
            arrays.put(name, typed(name, value));
        });
        // Octave refuses to load a file without variables.
        arrays.put("format_version", RealArray.scalar(1));
        return arrays;
    }

    /** A list with any text in it is a list of texts. */
    private static NdArray typed(String name, Object value) {
        List<Integer> shape = shape(name, value);
        List<String> texts = leaves(value).toList();
        List<OptionalDouble> numbers = texts.stream().map(OptionTypes::number).toList();
        return numbers.stream().allMatch(OptionalDouble::isPresent)
                ? new RealArray(
                        shape,
                        numbers.stream()
                                .mapToDouble(OptionalDouble::getAsDouble)
                                .toArray())
                : new TextArray(shape, texts);
    }

    private static List<Integer> shape(String name, Object value) {
        if (!(value instanceof List<?> list)) {
            return List.of();
        }
        List<List<Integer>> rows =
                list.stream().map(row -> shape(name, row)).distinct().toList();
        if (rows.size() > 1) {
            throw new InvalidInputException(
                    "the option '" + name + "' has rows of different lengths; give each as an option of its own");
        }
        return Stream.concat(Stream.of(list.size()), rows.stream().flatMap(List::stream))
                .toList();
    }

    private static Stream<String> leaves(Object value) {
        return value instanceof List<?> list ? list.stream().flatMap(OptionTypes::leaves) : Stream.of(value.toString());
    }

    private static OptionalDouble number(String text) {
        if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
            return OptionalDouble.of(Boolean.parseBoolean(text) ? 1 : 0);
        }
        try {
            return OptionalDouble.of(NUMBER.parse(text));
        } catch (InvalidInputException notANumber) {
            return OptionalDouble.empty();
        }
    }
}

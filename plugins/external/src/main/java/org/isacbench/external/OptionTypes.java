package org.isacbench.external;

import java.util.LinkedHashMap;
import java.util.Map;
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

    static Map<String, NdArray> arrays(Map<String, String> options) {
        Map<String, NdArray> arrays = new LinkedHashMap<>();
        options.forEach((name, text) -> {
            if (!name.matches("[A-Za-z]\\w{0,62}")) {
                throw new InvalidInputException(
                        "the option '" + name + "' must be named with a letter, then letters, digits or _");
            }
            arrays.put(name, typed(text));
        });
        // Octave refuses to load a file without variables.
        arrays.put("format_version", RealArray.scalar(1));
        return arrays;
    }

    private static NdArray typed(String text) {
        if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
            return RealArray.scalar(Boolean.parseBoolean(text) ? 1 : 0);
        }
        try {
            return RealArray.scalar(NUMBER.parse(text));
        } catch (InvalidInputException notANumber) {
            return TextArray.scalar(text);
        }
    }
}

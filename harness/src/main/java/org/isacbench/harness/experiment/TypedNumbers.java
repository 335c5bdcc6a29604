package org.isacbench.harness.experiment;

import java.util.EnumSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.isacbench.api.Parameter;

/** Numbers as people type and paste them. */
final class TypedNumbers {
    private static final Set<Parameter.Type> NUMERIC =
            EnumSet.of(Parameter.Type.INTEGER, Parameter.Type.REAL, Parameter.Type.REAL_LIST);
    private static final Pattern COMMA = Pattern.compile("\\d,\\d");
    private static final Pattern OTHER_SEPARATOR = Pattern.compile("\\d(\\h*+[;:]\\h*+|\\h++|[_'’])[-+.\\d]");

    private TypedNumbers() {}

    static boolean areTakenBy(Parameter<?> parameter) {
        return NUMERIC.contains(parameter.type());
    }

    /** Makes every dash a minus, and drops the spaces and invisible marks around a number. */
    static String tidy(String text) {
        return text.replaceAll("\\p{Pd}", "-").replaceAll("[\\h\\p{Cf}]", " ").strip();
    }

    /** Returns what to add to the complaint about a value, if its punctuation is the likely cause. */
    static String hint(String text) {
        if (COMMA.matcher(text).find()) {
            return "; write a decimal point for a decimal comma, no thousands separator, and a list as [1, 2.5]";
        }
        return OTHER_SEPARATOR.matcher(text).find()
                ? "; write no thousands separator, and a list in full with commas, as in [-5, 0, 5]"
                : "";
    }
}

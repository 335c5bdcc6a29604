package org.isacbench.harness.store;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isacbench.harness.text.Formats;

/** Formats lines of CSV. NaN is an empty field, and text stays text. */
final class Csv {
    private Csv() {}

    static String line(Stream<?> values) {
        return values.map(Csv::field).collect(Collectors.joining(",", "", "\n"));
    }

    private static String field(Object value) {
        if (value instanceof Double number && number.isNaN()) {
            return "";
        }
        String text = Formats.exact(value);
        // A spreadsheet would run such text as a formula.
        if (value instanceof String && text.matches("(?s)[=+\\-@\t\r].*")) {
            text = "'" + text;
        }
        return text.matches("[^,\"\r\n]*") ? text : '"' + text.replace("\"", "\"\"") + '"';
    }
}

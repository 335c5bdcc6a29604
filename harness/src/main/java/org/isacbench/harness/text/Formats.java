package org.isacbench.harness.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes values as a user would type them, whatever the locale. */
public final class Formats {
    private Formats() {}

    /** Returns a setting or a figure without losing precision: -5, 3.5e12, -inf, [8, 8]. */
    public static String exact(Object value) {
        if (value instanceof Double number) {
            return number(number, MathContext.UNLIMITED);
        }
        if (value instanceof List<?> list) {
            return list.stream().map(Formats::exact).collect(Collectors.joining(", ", "[", "]"));
        }
        return value.toString();
    }

    /** Returns a figure to three significant digits. */
    public static String rounded(double value) {
        return rounded(value, 3);
    }

    public static String rounded(double value, int digits) {
        return number(value, new MathContext(digits));
    }

    /** Returns a rough length of time: 0.42 s, 12 min, 3.5 h. */
    public static String duration(double seconds) {
        if (seconds < 100) {
            return rounded(seconds, 2) + " s";
        }
        return seconds < 6000 ? rounded(seconds / 60, 2) + " min" : rounded(seconds / 3600, 2) + " h";
    }

    /** Returns settings as "snr_db=-5, users=4". */
    public static String assignments(Map<String, ?> values) {
        return values.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + exact(entry.getValue()))
                .collect(Collectors.joining(", "));
    }

    /** Lines rows of equal length up in columns. */
    public static String columns(List<List<String>> rows) {
        int[] widths = new int[rows.isEmpty() ? 0 : rows.get(0).size()];
        for (List<String> row : rows) {
            Arrays.setAll(widths, i -> Math.max(widths[i], row.get(i).length()));
        }
        StringBuilder text = new StringBuilder();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < widths.length; i++) {
                line.append(row.get(i))
                        .append(" ".repeat(widths[i] + 2 - row.get(i).length()));
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }

    private static String number(double value, MathContext precision) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
        }
        BigDecimal decimal = BigDecimal.valueOf(value).round(precision).stripTrailingZeros();
        if (value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e10)) {
            return decimal.toPlainString();
        }
        int exponent = decimal.precision() - decimal.scale() - 1;
        return decimal.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    /** Returns "a, b and c", with a conjunction before the last. */
    public static String listed(List<?> items, String conjunction) {
        List<String> words = items.stream().map(Object::toString).toList();
        int last = words.size() - 1;
        return last < 1
                ? String.join("", words)
                : String.join(", ", words.subList(0, last)) + " " + conjunction + " " + words.get(last);
    }
}

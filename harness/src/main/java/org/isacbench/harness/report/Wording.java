package org.isacbench.harness.report;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.statistics.Tally;
import org.isacbench.harness.text.Formats;

/** Words keys, points and numbers for a reader of a figure. */
final class Wording {
    private static final Map<String, String> UNITS = Map.of("db", "dB", "hz", "Hz", "m", "m", "s", "s", "deg", "deg");

    private Wording() {}

    /** Returns "SNR (dB)" for snr_db. */
    static String axisTitle(String key) {
        return name(key) + unit(key).map(unit -> " (" + unit + ")").orElse("");
    }

    /** Returns "SNR = −5 dB, Users = 4". */
    static String point(Map<String, Object> point) {
        return point.entrySet().stream()
                .map(entry -> name(entry.getKey()) + " = " + setting(entry.getValue())
                        + unit(entry.getKey()).map(unit -> " " + unit).orElse(""))
                .collect(Collectors.joining(", "));
    }

    static String setting(Object value) {
        return value instanceof Number ? Formats.exact(value).replace('-', '−') : Formats.exact(value);
    }

    /** Returns three significant digits, with a true minus sign. */
    static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "–" : value < 0 ? "−∞" : "∞";
        }
        String shortest = Formats.rounded(value);
        BigDecimal digits = new BigDecimal(shortest);
        // Trailing zeros are kept, so that the numbers of a column line up.
        String padded = value == 0 || shortest.contains("e")
                ? shortest
                : digits.setScale(digits.scale() + Math.max(0, 3 - digits.precision()))
                        .toPlainString();
        return padded.replace('-', '−');
    }

    /** Returns "[low, high]", or nothing if there is no interval. */
    static String interval(double low, double high) {
        return Double.isNaN(low) || Double.isNaN(high) ? "" : "[" + number(low) + ", " + number(high) + "]";
    }

    /** Returns the title of what {@link Tally#shown} gives. */
    static String title(Metric metric) {
        return metric.isTime() ? "Median " + withinSentence(metric.title()) : metric.title();
    }

    /** Returns "channel NMSE". */
    static String quantity(Metric metric) {
        return withinSentence(metric.title().replaceFirst(" \\(.*\\)$", ""));
    }

    /** Returns "dB", or nothing for a plain number. */
    static String unit(Metric metric) {
        return metric.title().endsWith(")") ? metric.title().replaceFirst(".*\\((.*)\\)", "$1") : "";
    }

    private static String withinSentence(String title) {
        return title.matches("\\p{Lu}\\p{Ll}.*") ? Character.toLowerCase(title.charAt(0)) + title.substring(1) : title;
    }

    static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    private static String name(String key) {
        String stem = unit(key).isPresent() ? key.substring(0, key.lastIndexOf('_')) : key;
        String words = stem.replaceFirst("^channel\\.", "").replace('_', ' ');
        return words.equals("snr") ? "SNR" : words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
    }

    private static Optional<String> unit(String key) {
        int cut = key.lastIndexOf('_');
        return cut > 0 ? Optional.ofNullable(UNITS.get(key.substring(cut + 1))) : Optional.empty();
    }
}

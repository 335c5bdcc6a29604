package org.isacbench.harness.report;

import java.util.Map;
import java.util.stream.Collectors;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.text.Formats;

/** Names figures by what they show, in characters that every file system, shell and LaTeX take. */
final class FigureNames {
    static final String PAPER = "paper/";

    private static final int LONGEST_POINT = 80;

    private FigureNames() {}

    /** Returns such as "paper/channel-nmse-vs-snr_users=4". */
    static String curves(Metric metric, SweepSlice slice, boolean main) {
        String key = slice.key();
        return (main ? PAPER : "more-metrics/")
                + of(metric)
                + (key == null ? "" : "-vs-" + word(key))
                + (slice.fixed().isEmpty() ? "" : "_" + point(slice.fixed()));
    }

    /** Returns such as "points/2_snr_db=-5/". The number keeps the folders apart, and in the experiment's order. */
    static String folder(Map<String, Object> point, int number) {
        return point.isEmpty() ? "points/" : "points/" + number + "_" + point(point) + "/";
    }

    static String of(Metric metric) {
        return word(metric.id());
    }

    private static String word(String id) {
        return id.replaceFirst("^channel\\.|^waveform\\.", "")
                .replaceFirst("_(db|m|s|hz|bps|mps|bits|bytes|deg)$", "")
                .replaceAll("[^A-Za-z0-9]+", "-");
    }

    private static String point(Map<String, Object> point) {
        String text = point.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + Formats.exact(entry.getValue()))
                .collect(Collectors.joining("_"))
                .replaceAll("(?<=\\d), (?=\\d)", "x")
                .replaceAll("[^A-Za-z0-9_=.+-]", "");
        return text.substring(0, Math.min(text.length(), LONGEST_POINT)).replaceFirst("\\.+$", "");
    }
}

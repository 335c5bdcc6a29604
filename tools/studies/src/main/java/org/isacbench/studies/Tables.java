package org.isacbench.studies;

import java.util.Locale;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.statistics.Difference;
import org.isacbench.harness.statistics.ReportedMean;
import org.isacbench.harness.text.Formats;

/** The wording of the page's table cells. */
final class Tables {
    static final String MARKS = "† marks an estimator that is given part of the truth.";

    private Tables() {}

    /** Returns a metric's name for use within a sentence. */
    static String name(Metric metric) {
        String title = metric.title().replaceAll(" \\(.*", "");
        return metric == Metric.GOSPA ? title : Character.toLowerCase(title.charAt(0)) + title.substring(1);
    }

    static String unit(Metric metric) {
        return metric.title().replaceAll(".*\\((.*)\\)", "$1");
    }

    static String figure(Entry entry, Metric metric) {
        return figure(entry, metric, "%.1f");
    }

    static String figure(Entry entry, Metric metric, String format) {
        return entry.tally()
                .figure(metric)
                .map(figure -> withInterval(format, figure.value(), figure.low(), figure.high()))
                .orElse("");
    }

    /** Returns a mean in its unit, for use within a sentence. */
    static String mean(Entry entry, Metric metric) {
        return entry.tally()
                        .figure(metric)
                        .map(figure ->
                                withInterval("%.1f", figure.value(), Double.NaN, Double.NaN) + " " + unit(metric))
                        .orElse("no figure")
                + failures(entry.tally().failed());
    }

    static String difference(Difference difference) {
        String text = withInterval("%+.2f", difference.value(), difference.low(), difference.high());
        return text + failures(difference.firstFailed() + difference.secondFailed());
    }

    static String failures(int count) {
        return count == 0 ? "" : " (" + count + " failed)";
    }

    /** Returns the median time, with what must be known about it. */
    static String time(Entry entry) {
        return brief(seconds(entry))
                + (entry.tally().costs().isCold() ? " (not warm)" : "")
                + failures(entry.tally().failed());
    }

    static double seconds(Entry entry) {
        return entry.tally().figure(Metric.RUNTIME).map(ReportedMean::median).orElse(Double.NaN);
    }

    static String brief(double value) {
        return Double.isNaN(value) ? "" : Formats.rounded(value, 2);
    }

    static String withInterval(String format, double value, double low, double high) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "none" : Formats.exact(value);
        }
        String interval =
                Double.isNaN(low) ? "" : String.format(Locale.ROOT, " [" + format + ", " + format + "]", low, high);
        return String.format(Locale.ROOT, format, value) + interval;
    }
}

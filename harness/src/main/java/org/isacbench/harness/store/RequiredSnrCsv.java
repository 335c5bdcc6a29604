package org.isacbench.harness.store;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.isacbench.harness.statistics.BlerCurve;
import org.isacbench.harness.statistics.RequiredSnr;

/** Formats required_snr.csv. */
final class RequiredSnrCsv {
    private static final List<String> COLUMNS = List.of(
            "estimator",
            "target_bler",
            "required_snr_db",
            "ci_low",
            "ci_high",
            "reference",
            "gap_db",
            "gap_ci_low",
            "gap_ci_high",
            "note");

    private RequiredSnrCsv() {}

    /** Takes at least one row. */
    static String format(List<RequiredSnr> rows) {
        StringBuilder csv =
                new StringBuilder(Csv.line(Stream.concat(rows.get(0).fixed().keySet().stream(), COLUMNS.stream())));
        for (RequiredSnr row : rows) {
            List<Object> fields = new ArrayList<>(row.fixed().values());
            fields.addAll(List.of(row.label(), BlerCurve.TARGET));
            fields.addAll(numbers(row.snr()));
            fields.add(row.reference());
            fields.addAll(numbers(row.gap()));
            fields.add(row.note());
            csv.append(Csv.line(fields.stream()));
        }
        return csv.toString();
    }

    private static List<Double> numbers(Optional<BlerCurve.Decibels> figure) {
        return figure.map(known -> List.of(known.value(), known.low(), known.high()))
                .orElse(List.of(Double.NaN, Double.NaN, Double.NaN));
    }
}

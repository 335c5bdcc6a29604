package org.isacbench.harness.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.isacbench.figures.Markup;
import org.isacbench.harness.statistics.BlerCurve;
import org.isacbench.harness.statistics.RequiredSnr;
import org.isacbench.harness.text.Formats;

/** Shows the SNR at 10% BLER and its gap to a receiver that knows the channel, for a run that has them. */
record RequiredSnrTable(ReportData results) {
    static final String TITLE = "SNR at 10% BLER";

    String text() {
        return Formats.columns(rows(UnaryOperator.identity())) + explanation();
    }

    void addTo(Html html) {
        html.heading("required-snr", TITLE)
                .caption(explanation() + " required_snr.csv has all digits.")
                .markup("<div class='required'>")
                .table(rows(number -> number.replace('-', '−').replace("inf", "∞")))
                .markup("</div>\n");
    }

    private String explanation() {
        boolean open = results.requiredSnrs().stream()
                .flatMap(row -> row.snr().stream())
                .anyMatch(snr -> Double.isInfinite(snr.high() - snr.low()));
        return "Interpolated between the sweep's points, with 95% intervals."
                + (hasReference() ? " The gap is the extra SNR over the reference, on the same slots." : "")
                + (open ? " An infinite end lies beyond the sweep." : "");
    }

    private boolean hasReference() {
        return results.requiredSnrs().stream().anyMatch(row -> !row.reference().isEmpty());
    }

    private List<List<String>> rows(UnaryOperator<String> typeset) {
        List<RequiredSnr> all = results.requiredSnrs();
        boolean gaps = hasReference();
        List<String> head = new ArrayList<>(all.get(0).fixed().keySet());
        head.addAll(List.of("estimator", TITLE + " (dB)"));
        head.addAll(gaps ? List.of("gap (dB)", "reference", "") : List.of(""));
        List<List<String>> rows = new ArrayList<>(List.of(head));
        for (RequiredSnr row : all) {
            List<String> cells = new ArrayList<>();
            row.fixed().values().forEach(value -> cells.add(Formats.exact(value)));
            cells.addAll(List.of(results.notes().markedLabel(row.label()), cell(row.snr(), typeset)));
            cells.addAll(gaps ? List.of(cell(row.gap(), typeset), row.reference(), row.note()) : List.of(row.note()));
            rows.add(cells.stream().map(Markup::printable).toList());
        }
        return rows;
    }

    private static String cell(Optional<BlerCurve.Decibels> figure, UnaryOperator<String> typeset) {
        return figure.map(
                        known -> number(known.value()) + " [" + number(known.low()) + ", " + number(known.high()) + "]")
                .map(typeset)
                .orElse("-");
    }

    private static String number(double decibels) {
        return Double.isFinite(decibels) ? String.format(Locale.ROOT, "%.2f", decibels) : Formats.exact(decibels);
    }
}

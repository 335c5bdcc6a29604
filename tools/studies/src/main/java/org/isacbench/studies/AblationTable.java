package org.isacbench.studies;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.statistics.Difference;
import org.isacbench.harness.statistics.Holm;
import org.isacbench.harness.statistics.PairedComparison;

/** Shows what each variant of an estimator loses, the worst first. */
final class AblationTable {
    private AblationTable() {}

    private record Variant(Entry entry, Difference channel) {}

    static void write(Markdown page, Entry usual, List<Entry> entries) {
        List<Variant> variants = entries.stream()
                .map(entry -> new Variant(entry, Difference.between(entry.tally(), usual.tally(), Metric.CHANNEL_NMSE)))
                .sorted(Comparator.comparingDouble(variant -> -variant.channel().value()))
                .toList();
        double[] adjusted = Holm.adjust(variants.stream()
                .mapToDouble(variant -> variant.channel().pValue())
                .toArray());
        List<List<String>> rows = new ArrayList<>();
        for (int i = 0; i < adjusted.length; i++) {
            Entry entry = variants.get(i).entry();
            Difference channel = variants.get(i).channel();
            rows.add(List.of(
                    entry.shownLabel(),
                    Tables.difference(channel),
                    words(new PairedComparison(entry.label(), usual.label(), Metric.CHANNEL_NMSE, channel, adjusted[i])
                            .verdict()),
                    Tables.difference(Difference.between(entry.tally(), usual.tally(), Metric.GOSPA))));
        }
        page.table(List.of("Variant", "Change in channel NMSE (dB)", "The channel is", "Change in GOSPA (m)"), rows);
    }

    private static String words(PairedComparison.Verdict verdict) {
        return switch (verdict) {
            case FIRST_BETTER -> "better";
            case SECOND_BETTER -> "worse";
            case NO_SIGNIFICANT_DIFFERENCE -> "not significantly different";
            case TOO_FEW_TRIALS -> "not tested: too few trials";
        };
    }
}

package org.isacbench.harness.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.statistics.Comparison;
import org.isacbench.harness.statistics.PairedComparison;
import org.isacbench.harness.statistics.PairedComparison.Verdict;
import org.isacbench.harness.statistics.RequiredSnr;
import org.isacbench.harness.statistics.Tally;

/** Says in a few sentences who is best, by how much, and how surely. An estimator with side information cannot win. */
record Conclusions(ReportData results) {
    List<String> sentences() {
        List<Metric> metrics = metrics();
        List<String> sentences = new ArrayList<>();
        for (Metric metric : metrics) {
            (metric == Metric.BLER ? onRequiredSnr() : Optional.<String>empty())
                    .or(() -> on(metric))
                    .ifPresent(sentences::add);
        }
        onTime().ifPresent(sentences::add);
        return sentences;
    }

    /** Returns the first of the main metrics, and one of another kind: of sensing, if it compares any estimators. */
    List<Metric> metrics() {
        // A low threshold misses the fewest targets, so the figure that also charges for false ones comes first.
        List<Metric> ofTargets = results.available(Metric.TARGET_GOSPA, Metric.MISSED_TARGETS);
        if (!ofTargets.isEmpty()) {
            return ofTargets;
        }
        List<Metric> main = results.mainMetrics().stream()
                .filter(metric -> metric.isRepeatable() && metric.isRanked())
                .toList();
        Stream<Metric> second = Stream.of(Metric.GOSPA, Metric.CHANNEL_NMSE, Metric.DATA_NMSE)
                .filter(metric -> main.indexOf(metric) > 0 && !leads(metric).isEmpty())
                .limit(1);
        return Stream.concat(main.stream().limit(1), second).toList();
    }

    private List<String> entrants() {
        List<String> all = results.manifest().labels().stream()
                .filter(label -> !results.isBound(label))
                .toList();
        List<String> fair =
                all.stream().filter(label -> !results.isInformed(label)).toList();
        return fair.isEmpty() ? all : fair;
    }

    private List<Comparison.Standing> ranking(Map<String, Object> point, Metric metric) {
        List<String> entrants = entrants();
        return results.summary().comparison(point, metric).ranking().stream()
                .filter(standing -> entrants.contains(standing.label()))
                .toList();
    }

    /** Returns the best against the second, for each point that has two. */
    private List<PairedComparison> leads(Metric metric) {
        List<PairedComparison> leads = new ArrayList<>();
        for (Map<String, Object> point : results.summary().points()) {
            List<Comparison.Standing> ranking = ranking(point, metric);
            if (ranking.size() > 1) {
                pair(point, metric, ranking.get(0).label(), ranking.get(1).label())
                        .filter(pair -> !Double.isNaN(pair.difference().value()))
                        .ifPresent(leads::add);
            }
        }
        return leads;
    }

    private Optional<PairedComparison> pair(Map<String, Object> point, Metric metric, String first, String second) {
        return results.summary().comparison(point, metric).pair(first, second);
    }

    private Optional<String> on(Metric metric) {
        List<PairedComparison> all = leads(metric);
        if (all.isEmpty()) {
            return alone(metric);
        }
        Map<String, List<PairedComparison>> byLeader = all.stream()
                .filter(pair -> metric.asLoss(pair.difference().value()) < 0)
                .collect(Collectors.groupingBy(PairedComparison::first, LinkedHashMap::new, Collectors.toList()));
        List<List<PairedComparison>> leaders = byLeader.values().stream()
                .sorted(Comparator.comparingInt(won -> -won.size()))
                .toList();
        String opening = "On " + Wording.quantity(metric) + ", ";
        if (leaders.isEmpty()) {
            return Optional.of(opening + "no estimator is ahead of all the others.");
        }
        List<PairedComparison> won = leaders.get(0);
        List<String> seconds =
                won.stream().map(PairedComparison::second).distinct().toList();
        String others = leaders.stream()
                .skip(1)
                .map(theirs -> name(theirs.get(0).first()) + " at " + theirs.size())
                .collect(Collectors.joining(", "));
        return Optional.of(opening + name(won.get(0).first()) + " is best" + where(won.size(), all.size()) + ", "
                + range(
                        won.stream()
                                .mapToDouble(pair -> Math.abs(pair.difference().value())),
                        metric)
                + " ahead of " + (seconds.size() == 1 ? name(seconds.get(0)) : "the next") + "; "
                + significance(won) + (others.isEmpty() ? "" : "; best elsewhere: " + others) + ".");
    }

    private Optional<String> alone(Metric metric) {
        List<Comparison.Standing> standings = results.summary().points().stream()
                .flatMap(point -> ranking(point, metric).stream())
                .toList();
        if (standings.stream().map(Comparison.Standing::label).distinct().count() != 1) {
            return Optional.empty();
        }
        return Optional.of("On " + Wording.quantity(metric) + ", "
                + name(standings.get(0).label()) + " has "
                + range(standings.stream().mapToDouble(one -> one.figure().value()), metric) + ", and no rival.");
    }

    private String where(int won, int compared) {
        int points = results.summary().points().size();
        if (points == 1) {
            return "";
        }
        return (won == compared && won > 1 ? " at all " : " at " + won + " of ")
                + Wording.count(compared, compared < points ? "compared point" : "point");
    }

    private static String significance(List<PairedComparison> leads) {
        if (count(leads, Verdict.TOO_FEW_TRIALS) == leads.size()) {
            return "there are too few trials to test the lead";
        }
        long sure = count(leads, Verdict.FIRST_BETTER);
        if (sure == 0) {
            return "the lead is not significant";
        }
        return "the lead is significant"
                + (leads.size() == 1 ? "" : sure == leads.size() ? " at each" : " at " + sure + " of them");
    }

    private static long count(List<PairedComparison> pairs, Verdict verdict) {
        return pairs.stream().filter(pair -> pair.verdict() == verdict).count();
    }

    /** One that has no such SNR may lie on either side of the sweep, so then the error rates must answer. */
    private Optional<String> onRequiredSnr() {
        List<RequiredSnr> rows = results.requiredSnrs().stream()
                .filter(row -> entrants().contains(row.label()) && row.snr().isPresent())
                .sorted(Comparator.comparingDouble(Conclusions::decibels))
                .toList();
        if (rows.size() < 2 || !results.hasOneBlerCurveEach() || isBeatenFromOutside(rows)) {
            return Optional.empty();
        }
        RequiredSnr best = rows.get(0);
        RequiredSnr second = rows.get(1);
        List<PairedComparison> pairs = results.summary().points().stream()
                .flatMap(point -> pair(point, Metric.BLER, best.label(), second.label()).stream())
                .toList();
        long better = count(pairs, Verdict.FIRST_BETTER);
        long worse = count(pairs, Verdict.SECOND_BETTER);
        return Optional.of(name(best.label()) + " needs the least SNR for 10% BLER, " + fixed(decibels(best))
                + " dB: that is " + fixed(decibels(second) - decibels(best)) + " dB less than " + name(second.label())
                + best.gap()
                        .map(gap -> ", and " + fixed(Math.abs(gap.value()))
                                + (gap.value() < 0 ? " dB less than " : " dB more than ") + name(best.reference()))
                        .orElse("")
                + "; its lead in BLER is significant at " + (better == 0 ? "none" : better) + " of "
                + Wording.count(pairs.size(), "point")
                + (worse > 0 ? ", and it is significantly behind at " + worse : "") + ".");
    }

    private boolean isBeatenFromOutside(List<RequiredSnr> rows) {
        return leads(Metric.BLER).stream()
                .anyMatch(lead -> lead.difference().value() < 0
                        && rows.stream().noneMatch(row -> row.label().equals(lead.first())));
    }

    private static double decibels(RequiredSnr row) {
        return row.snr().orElseThrow().value();
    }

    private static String fixed(double decibels) {
        return String.format(Locale.ROOT, "%.2f", decibels).replace('-', '−');
    }

    private Optional<String> onTime() {
        List<String> timed = entrants().stream()
                .filter(label -> !Double.isNaN(results.typicalSeconds(label)))
                .sorted(Comparator.comparingDouble(results::typicalSeconds))
                .toList();
        if (timed.isEmpty()) {
            return Optional.empty();
        }
        String fastest = timed.get(0);
        String slowest = timed.get(timed.size() - 1);
        return Optional.of("A frame takes " + time(fastest)
                + (timed.size() == 1 ? "" : ", the fastest, and " + time(slowest) + ", the slowest") + ".");
    }

    private String time(String label) {
        List<Tally> tallies = results.tallies(label);
        return Wording.number(results.typicalSeconds(label)) + " s" + TimeNotes.marks(tallies) + " with " + name(label);
    }

    private static String range(DoubleStream values, Metric metric) {
        DoubleSummaryStatistics span = values.summaryStatistics();
        // An end that is next to nothing beside the other reads better as 0.
        double largest = Math.max(Math.abs(span.getMin()), Math.abs(span.getMax()));
        double step = Double.isFinite(largest) ? largest / 100 : 0;
        String low = Wording.number(Math.abs(span.getMin()) < step ? 0 : span.getMin());
        String high = Wording.number(span.getMax());
        return ((low.equals(high) ? low : low + " to " + high) + " " + Wording.unit(metric)).strip();
    }

    private String name(String label) {
        return results.notes().markedLabel(label);
    }
}

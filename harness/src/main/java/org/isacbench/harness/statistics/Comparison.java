package org.isacbench.harness.statistics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isacbench.harness.metrics.Metric;

/** The estimators that have one metric at one point, in pairs and in order. Failures are charged throughout. */
public final class Comparison {
    private final List<PairedComparison> pairs;
    private final List<Standing> ranking;

    /**
     * An estimator's place.
     *
     * @param rank 1 plus the number of estimators that are significantly better, so ranks can be shared
     * @param figure with failures charged; equal to the tally's figure if there were none
     */
    public record Standing(int rank, String label, ReportedMean figure, int failed) {}

    public Comparison(List<Summary.Cell> estimators, Metric metric) {
        List<Summary.Cell> entrants = estimators.stream()
                .filter(cell -> cell.tally().competesIn(metric))
                .toList();
        List<Tally> field = entrants.stream().map(Summary.Cell::tally).toList();
        pairs = allPairs(entrants, metric);
        ranking = entrants.stream()
                .map(cell -> new Standing(
                        rank(cell.label()),
                        cell.label(),
                        cell.tally().chargedFigure(metric, field),
                        cell.tally().failed()))
                .sorted(Comparator.comparingDouble(
                        standing -> metric.asLoss(standing.figure().value())))
                .toList();
    }

    /** Returns each pair once, in the experiment's order. */
    public List<PairedComparison> pairs() {
        return pairs;
    }

    /** Returns a pair in the order asked for; empty unless the two differ and both have the metric. */
    public Optional<PairedComparison> pair(String first, String second) {
        return bothWays()
                .filter(pair -> pair.first().equals(first) && pair.second().equals(second))
                .findFirst();
    }

    /** Returns the estimators from the best figure to the worst. */
    public List<Standing> ranking() {
        return ranking;
    }

    private int rank(String label) {
        long better = bothWays()
                .filter(pair -> pair.first().equals(label) && pair.verdict() == PairedComparison.Verdict.SECOND_BETTER)
                .count();
        return 1 + (int) better;
    }

    private Stream<PairedComparison> bothWays() {
        return Stream.concat(pairs.stream(), pairs.stream().map(PairedComparison::reversed));
    }

    private static List<PairedComparison> allPairs(List<Summary.Cell> entrants, Metric metric) {
        List<PairedComparison> raw = new ArrayList<>();
        for (int i = 0; i < entrants.size(); i++) {
            Summary.Cell first = entrants.get(i);
            for (Summary.Cell second : entrants.subList(i + 1, entrants.size())) {
                Difference difference = Difference.between(first.tally(), second.tally(), metric);
                raw.add(new PairedComparison(first.label(), second.label(), metric, difference, difference.pValue()));
            }
        }
        double[] adjusted = Holm.adjust(
                raw.stream().mapToDouble(PairedComparison::adjustedP).toArray());
        return IntStream.range(0, raw.size())
                .mapToObj(i -> new PairedComparison(
                        raw.get(i).first(),
                        raw.get(i).second(),
                        metric,
                        raw.get(i).difference(),
                        adjusted[i]))
                .toList();
    }
}

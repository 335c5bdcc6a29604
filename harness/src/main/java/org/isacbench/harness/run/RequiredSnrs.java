package org.isacbench.harness.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.statistics.BlerCurve;
import org.isacbench.harness.statistics.RequiredSnr;
import org.isacbench.harness.statistics.Summary;
import org.isacbench.harness.statistics.Tally;
import org.isacbench.harness.store.RunManifest.PlannedEstimator;
import org.isacbench.harness.text.Formats;

/** Reads the required SNRs off the block error curves of one combination of the other swept keys. */
public final class RequiredSnrs {
    private static final String SNR_KEY = "snr_db";
    private static final String DETECTOR_KEY = "detector";

    private final Map<String, Object> fixed;
    private final List<PlannedEstimator> estimators;
    private final Map<String, SortedMap<Double, Tally>> tallies = new LinkedHashMap<>();
    private final Map<String, BlerCurve> curves = new LinkedHashMap<>();

    private RequiredSnrs(Map<String, Object> fixed, List<PlannedEstimator> estimators) {
        this.fixed = fixed;
        this.estimators = estimators;
    }

    /** Returns nothing unless the SNR is swept and there are blocks. */
    public static List<RequiredSnr> of(Summary summary, List<PlannedEstimator> estimators) {
        List<Summary.Cell> cells = summary.cells();
        if (cells.stream().noneMatch(cell -> cell.tally().has(Metric.BLER))
                || cells.stream()
                                .map(cell -> cell.point().get(SNR_KEY))
                                .distinct()
                                .count()
                        < 2) {
            return List.of();
        }
        Map<Map<String, Object>, RequiredSnrs> slices = new LinkedHashMap<>();
        for (Summary.Cell cell : cells) {
            Map<String, Object> fixed = new LinkedHashMap<>(cell.point());
            Number snrDb = (Number) Objects.requireNonNull(fixed.remove(SNR_KEY));
            slices.computeIfAbsent(fixed, unused -> new RequiredSnrs(fixed, estimators))
                    .tallies(cell.label())
                    .put(snrDb.doubleValue(), cell.tally());
        }
        return slices.values().stream().flatMap(slice -> slice.rows().stream()).toList();
    }

    private List<RequiredSnr> rows() {
        List<RequiredSnr> rows = new ArrayList<>();
        for (PlannedEstimator estimator : estimators) {
            List<String> references = references(estimator);
            (references.isEmpty() ? List.of("") : references)
                    .forEach(reference -> rows.add(row(estimator.label(), reference)));
        }
        return rows;
    }

    /** Returns those that know the channel and have the estimator's detector; if none has it, all that know the channel. */
    private List<String> references(PlannedEstimator estimator) {
        if (knowsChannel(estimator) || !curve(estimator.label()).course().crosses()) {
            return List.of();
        }
        List<PlannedEstimator> all =
                estimators.stream().filter(RequiredSnrs::knowsChannel).toList();
        Object detector = estimator.estimator().settings().get(DETECTOR_KEY);
        List<PlannedEstimator> alike = all.stream()
                .filter(other -> detector != null
                        && detector.equals(other.estimator().settings().get(DETECTOR_KEY)))
                .toList();
        return (alike.isEmpty() ? all : alike)
                .stream().map(PlannedEstimator::label).toList();
    }

    private static boolean knowsChannel(PlannedEstimator estimator) {
        return estimator.sideInformation().contains("channel");
    }

    private RequiredSnr row(String label, String reference) {
        BlerCurve curve = curve(label);
        List<String> notes = new ArrayList<>();
        course(label).ifPresent(notes::add);
        Optional<BlerCurve.Decibels> gap = Optional.empty();
        if (!reference.isEmpty()) {
            BlerCurve.Course course = curve(reference).course();
            if (course.crosses()) {
                gap = Optional.of(curve.gapTo(curve(reference)));
            } else {
                notes.add("no gap, as " + reference + " does not cross 10%");
            }
        }
        int failed = tallies(label).values().stream().mapToInt(Tally::failed).sum();
        if (failed > 0) {
            notes.add("failed trials count as lost blocks: " + failed);
        }
        Optional<BlerCurve.Decibels> snr =
                curve.course().crosses() ? Optional.of(curve.requiredSnr()) : Optional.empty();
        return new RequiredSnr(fixed, label, snr, reference, gap, String.join("; ", notes));
    }

    private Optional<String> course(String label) {
        List<Double> snrsDb = curve(label).snrsDb();
        boolean exempt = tallies(label).values().stream().anyMatch(Tally::isExempt);
        return switch (curve(label).course()) {
            case CROSSES -> Optional.empty();
            case CROSSES_STEEPLY -> Optional.of("falls too steeply between two points; add SNRs or trials there");
            case CROSSES_AND_RETURNS -> Optional.of("above 10% again at a higher SNR");
            case STAYS_ABOVE ->
                Optional.of("does not cross 10%: still above it at " + Formats.exact(snrsDb.get(snrsDb.size() - 1))
                        + " dB");
            case STARTS_BELOW ->
                Optional.of("does not cross 10%: already at or below it at " + Formats.exact(snrsDb.get(0)) + " dB");
            case NO_BLOCKS -> Optional.of(exempt ? "not applicable" : "no blocks were decoded");
        };
    }

    private SortedMap<Double, Tally> tallies(String label) {
        return tallies.computeIfAbsent(label, unused -> new TreeMap<>());
    }

    private BlerCurve curve(String label) {
        return curves.computeIfAbsent(label, unused -> new BlerCurve(tallies(label)));
    }
}

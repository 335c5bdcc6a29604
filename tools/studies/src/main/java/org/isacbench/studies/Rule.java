package org.isacbench.studies;

import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.statistics.Difference;
import org.isacbench.harness.text.Formats;

/**
 * What a claim asks of a paired difference in one metric.
 *
 * @param margin in the metric's unit; 0 for {@link Kind#BETTER}
 */
record Rule(Metric metric, Kind kind, double margin) {
    static final double SIGNIFICANCE_LEVEL = 0.05;

    enum Kind {
        BETTER,
        NO_WORSE,
        EQUAL
    }

    enum Outcome {
        MET,
        UNDECIDED,
        CONTRADICTED
    }

    static Rule better(Metric metric) {
        return new Rule(metric, Kind.BETTER, 0);
    }

    static Rule noWorse(Metric metric, double margin) {
        return new Rule(metric, Kind.NO_WORSE, margin);
    }

    static Rule equal(Metric metric, double margin) {
        return new Rule(metric, Kind.EQUAL, margin);
    }

    boolean isCloseLocalisation() {
        return kind != Kind.BETTER && (metric == Metric.LOCALIZATION || metric == Metric.GOSPA);
    }

    /** A lack of significance never counts as closeness: for that, the whole interval must lie within the margin. */
    Outcome judge(Difference difference, double adjustedP) {
        boolean significant = adjustedP < SIGNIFICANCE_LEVEL;
        double low = difference.low();
        double high = difference.high();
        return switch (kind) {
            case BETTER -> outcome(significant && difference.value() < 0, significant && difference.value() > 0);
            case NO_WORSE -> outcome(high <= margin, low > margin);
            case EQUAL -> outcome(-margin <= low && high <= margin, low > margin || high < -margin);
        };
    }

    /** Returns the demand in words, without the metric. */
    String demand() {
        String amount = Formats.exact(margin) + " " + Tables.unit(metric);
        return switch (kind) {
            case BETTER -> "significantly lower";
            case NO_WORSE -> "at most " + amount + " higher";
            case EQUAL -> "within ±" + amount;
        };
    }

    private static Outcome outcome(boolean met, boolean contradicted) {
        if (met) {
            return Outcome.MET;
        }
        return contradicted ? Outcome.CONTRADICTED : Outcome.UNDECIDED;
    }
}

package org.isacbench.harness.statistics;

import org.isacbench.harness.metrics.Metric;

/**
 * Two estimators compared on one metric at one point.
 *
 * @param difference the first minus the second
 * @param adjustedP the p-value after Holm's correction over all pairs of this metric and point
 */
public record PairedComparison(String first, String second, Metric metric, Difference difference, double adjustedP) {
    /** What the corrected test finds at the 5% level. */
    public enum Verdict {
        FIRST_BETTER("first is better"),
        SECOND_BETTER("second is better"),
        NO_SIGNIFICANT_DIFFERENCE("no significant difference"),
        TOO_FEW_TRIALS("too few trials");

        private final String words;

        Verdict(String words) {
            this.words = words;
        }

        @Override
        public String toString() {
            return words;
        }
    }

    public Verdict verdict() {
        if (Double.isNaN(adjustedP)) {
            return Verdict.TOO_FEW_TRIALS;
        }
        if (adjustedP >= StudentT.SIGNIFICANCE_LEVEL) {
            return Verdict.NO_SIGNIFICANT_DIFFERENCE;
        }
        return metric.asLoss(difference.value()) < 0 ? Verdict.FIRST_BETTER : Verdict.SECOND_BETTER;
    }

    public PairedComparison reversed() {
        return new PairedComparison(second, first, metric, difference.reversed(), adjustedP);
    }
}

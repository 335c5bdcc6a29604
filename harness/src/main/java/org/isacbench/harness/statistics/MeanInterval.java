package org.isacbench.harness.statistics;

/**
 * The 95% interval for the mean of errors, which are never negative and are skewed to the right. It is Student's
 * interval for the mean's logarithm, with the upper end raised for the skewness.
 */
final class MeanInterval {
    private static final double Z_SQUARED = 1.96 * 1.96;

    private MeanInterval() {}

    /** Returns the figure for a mean, from the variance and skewness of the values once divided by that mean. */
    static ReportedMean around(double mean, double relativeVariance, double skewness, double median, int trials) {
        if (trials < 2) {
            return new ReportedMean(mean, Double.NaN, Double.NaN, median, trials);
        }
        if (mean == 0) {
            return new ReportedMean(0, 0, 0, median, trials);
        }
        double error = Math.sqrt(relativeVariance / (trials - 1));
        double critical = new StudentT(trials - 1).criticalValue();
        double edgeworthShift = skewness * understatement(trials) * (2 * Z_SQUARED + 1) / (6 * Math.sqrt(trials));
        double shiftOfLogarithm = Z_SQUARED * error / 2;
        double upward = critical + Math.max(0, edgeworthShift - shiftOfLogarithm);
        return new ReportedMean(
                mean, mean * Math.exp(-critical * error), mean * Math.exp(upward * error), median, trials);
    }

    /**
     * A sample that has missed the tail has too low a mean and too low a skewness together, so the textbook shift falls
     * short exactly when it is needed. This factor was fitted by simulation. CoverageTest checks it.
     */
    private static double understatement(int trials) {
        return Math.max(1, Math.min(3, 18 / Math.sqrt(trials)));
    }
}

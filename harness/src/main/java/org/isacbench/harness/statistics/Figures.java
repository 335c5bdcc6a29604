package org.isacbench.harness.statistics;

import org.isacbench.harness.metrics.Metric;

/** Gives each metric's mean the interval that suits it, in the reported unit. */
final class Figures {
    /** Where fewer trials than this have any error, their count is what is uncertain. */
    private static final int FEW_TRIALS = 5;

    private Figures() {}

    /** Takes the most that a trial's value can be, where the metric has such a {@linkplain Metric#ceiling ceiling}. */
    static ReportedMean of(MetricSample sample, Metric metric, double ceiling) {
        return switch (metric.definition().kind()) {
            case REAL -> sample.signedFigure().map(mean -> mean > ceiling ? ceiling : mean);
            case NON_NEGATIVE -> sample.figure().map(mean -> metric.reported(mean > ceiling ? ceiling : mean));
            case SHARE -> ofShares(sample, ceiling);
            case ERROR_RATE -> ofErrorRate(sample);
            case SHORTFALL -> ofShortfall(sample, ceiling);
        };
    }

    private static ReportedMean ofShares(MetricSample sample, double ceiling) {
        Shares shares = Shares.of(sample.values().map(value -> Math.min(1, value / ceiling)));
        return new ReportedMean(
                sample.values().sum() / shares.trials(),
                ceiling * shares.low(),
                ceiling * shares.high(),
                sample.quantiles(0.5)[0],
                shares.trials());
    }

    /** A frame has so many symbols that allowing for one wholly wrong frame would swamp any rate that was seen. */
    private static ReportedMean ofErrorRate(MetricSample sample) {
        ReportedMean usual = sample.figure().map(rate -> Math.min(1, rate));
        long withErrors = sample.values().filter(rate -> rate > 0).count();
        if (withErrors == 0) {
            return ofShares(sample, 1);
        }
        if (withErrors >= FEW_TRIALS || withErrors == usual.trials()) {
            return usual;
        }
        ReportedMean counted = ofShares(sample, sample.values().max().orElseThrow());
        return new ReportedMean(
                usual.value(),
                Math.min(usual.low(), counted.low()),
                Math.max(usual.high(), counted.high()),
                usual.median(),
                usual.trials());
    }

    /** A rate can be negative, but what it lacks of the ceiling cannot, and is skewed as errors are. */
    private static ReportedMean ofShortfall(MetricSample sample, double ceiling) {
        MetricSample shortfalls = new MetricSample();
        double[] rates = sample.values().toArray();
        for (int i = 0; i < rates.length; i++) {
            shortfalls.put(i, Math.max(0, ceiling - rates[i]), 1);
        }
        ReportedMean lacking = shortfalls.figure();
        return new ReportedMean(
                ceiling - lacking.value(),
                ceiling - lacking.high(),
                ceiling - lacking.low(),
                ceiling - lacking.median(),
                lacking.trials());
    }
}

package org.isacbench.harness.statistics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.metrics.TrialResult;
import org.isacbench.scoring.selfcheck.SelfCheck;

/** What the self-check said of one estimator's trials at one point. Results stored without it count nowhere. */
public final class CheckedFrames {
    /** How many of the bad trials are kept. */
    public static final int WORST_KEPT = 3;

    private final List<BadTrial> worst = new ArrayList<>();
    private int passed;
    private int bad;
    private int unchecked;

    /** A trial that failed the check, with linear values. The error is NaN if the true channel was zero. */
    public record BadTrial(int trial, double unexplainedShare, double channelNmse) {
        public static final Comparator<BadTrial> WORST_FIRST = Comparator.comparingDouble(BadTrial::unexplainedShare)
                .reversed()
                .thenComparingInt(BadTrial::trial);
    }

    CheckedFrames() {}

    void add(TrialResult result) {
        Map<String, Double> values = result.values();
        Double flag = values.get(Metric.BAD_FRAMES.field());
        if (flag == null) {
            unchecked += values.containsKey(SelfCheck.UNCHECKED) ? 1 : 0;
        } else if (flag == 0) {
            passed++;
        } else {
            bad++;
            worst.add(new BadTrial(
                    result.trial(),
                    values.getOrDefault(SelfCheck.UNEXPLAINED, Double.NaN),
                    values.getOrDefault(Metric.CHANNEL_NMSE.field(), Double.NaN)));
            worst.sort(BadTrial.WORST_FIRST);
            worst.subList(Math.min(WORST_KEPT, worst.size()), worst.size()).clear();
        }
    }

    public int bad() {
        return bad;
    }

    /** Returns the number of frames that could not tell. */
    public int unchecked() {
        return unchecked;
    }

    public int total() {
        return passed + bad + unchecked;
    }

    public List<BadTrial> worst() {
        return List.copyOf(worst);
    }
}

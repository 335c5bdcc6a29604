package org.isacbench.harness.statistics;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.isacbench.harness.metrics.TrialResult;

/** A tally for each point and estimator of a run. It keeps scalars alone. */
public final class Summary {
    private final Map<Map<String, Object>, Map<String, Tally>> tallies = new LinkedHashMap<>();
    private final int trials;

    /** Starts a summary of the given points and labels, and of trials below a count. Others are ignored. */
    public Summary(List<Map<String, Object>> points, List<String> labels, int trials) {
        this.trials = trials;
        for (Map<String, Object> point : points) {
            Map<String, Tally> byLabel = new LinkedHashMap<>();
            labels.forEach(label -> byLabel.put(label, new Tally()));
            tallies.put(point, byLabel);
        }
    }

    /** One estimator or bound at one point. */
    public record Cell(Map<String, Object> point, String label, Tally tally) {}

    public void add(TrialResult result) {
        Tally tally = tallies.getOrDefault(result.point(), Map.of()).get(result.estimator());
        if (tally != null && result.trial() < trials) {
            tally.add(result);
        }
    }

    /** Returns the cells by point and then by label, in the experiment's order. */
    public List<Cell> cells() {
        List<Cell> cells = new ArrayList<>();
        tallies.forEach(
                (point, byLabel) -> byLabel.forEach((label, tally) -> cells.add(new Cell(point, label, tally))));
        return cells;
    }

    public List<String> sweptKeys() {
        return List.copyOf(tallies.keySet().iterator().next().keySet());
    }

    public int failed() {
        return cells().stream().mapToInt(cell -> cell.tally().failed()).sum();
    }
}

package org.isacbench.harness.statistics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.isacbench.harness.metrics.Detections;

/** The share of the targets that are found against the false detections in a frame, as the threshold on scores falls. */
public final class DetectionCurve {
    /** The curve gets a point whenever the false detections have grown by this factor. */
    private static final double THINNING = 1.15;

    /** The hits and the false detections at each score, from the highest. */
    private final NavigableMap<Double, int[]> counts = new TreeMap<>(Comparator.reverseOrder());

    private long targets;
    private int frames;

    /** What is found with the paths whose score is at least a threshold. */
    public record Point(double threshold, double falsePerFrame, double foundShare) {}

    void add(Detections trial) {
        frames++;
        targets += trial.targets();
        trial.hitScores().forEach(score -> counts.computeIfAbsent(score, unused -> new int[2])[0]++);
        trial.falseScores().forEach(score -> counts.computeIfAbsent(score, unused -> new int[2])[1]++);
    }

    /** Returns the curve up to the estimator's own threshold; nothing if no target was sought. */
    public List<Point> points() {
        List<Point> points = new ArrayList<>();
        long hits = 0;
        long alarms = 0;
        long lastAlarms = 0;
        Point point = new Point(Double.POSITIVE_INFINITY, 0, 0);
        for (var entry : counts.entrySet()) {
            int[] more = entry.getValue();
            if (more[1] > 0 && hits + alarms > 0 && alarms >= THINNING * lastAlarms) {
                points.add(point);
                lastAlarms = alarms;
            }
            hits += more[0];
            alarms += more[1];
            point = new Point(entry.getKey(), (double) alarms / frames, (double) hits / targets);
        }
        points.add(point);
        return targets == 0 ? List.of() : points;
    }
}

package org.isacbench.harness.metrics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.isacbench.api.Frame;
import org.isacbench.api.PropagationPath;
import org.isacbench.scoring.detection.Detection;
import org.isacbench.scoring.detection.RangeDopplerPower;

/**
 * A frame's power over delay and Doppler, with the true paths and those that one estimator found.
 *
 * @param carrierHz 0 if it is unknown
 * @param levels a row of pixels for each shift from the most negative, each a digit that counts steps above the median
 * @param truePaths each as its delay and its shift; empty if they are unknown
 */
public record RangeDopplerMap(
        double maxDelayS,
        double maxDopplerHz,
        double carrierHz,
        double stepDb,
        List<String> levels,
        List<List<Double>> truePaths,
        List<List<Double>> foundPaths) {
    private static final int ROWS = 64;
    private static final int COLUMNS = 96;
    private static final int TOP_LEVEL = 9;
    private static final double LEAST_STEP_DB = 0.5;
    private static final double MOST_STEP_DB = 5;

    /** Draws up to the frame's longest delay, or as far as its subcarriers tell delays apart. Clutter is left out. */
    public static RangeDopplerMap of(Frame frame, List<PropagationPath> actual, List<PropagationPath> found) {
        double maxDelayS = frame.maxDelayS().orElse(1 / frame.subcarrierSpacingHz());
        double[][] power = RangeDopplerPower.of(frame, maxDelayS, ROWS, COLUMNS);
        double[] sorted =
                Arrays.stream(power).flatMapToDouble(Arrays::stream).sorted().toArray();
        double peak = sorted[sorted.length - 1];
        double floor = Math.max(Double.MIN_NORMAL, sorted[sorted.length / 2]);
        double rangeDb = 10 * Math.log10(Math.max(1, peak / floor));
        double stepDb =
                Math.min(MOST_STEP_DB, LEAST_STEP_DB * Math.max(1, Math.floor(rangeDb / TOP_LEVEL / LEAST_STEP_DB)));
        List<String> levels = Arrays.stream(power)
                .map(row -> Arrays.stream(row)
                        .map(value -> 10 * Math.log10(Math.max(1, value / floor)) / stepDb)
                        .mapToObj(level -> String.valueOf((int) Math.min(TOP_LEVEL, level)))
                        .collect(Collectors.joining()))
                .toList();
        return new RangeDopplerMap(
                maxDelayS,
                power.length > 1 ? frame.maxDopplerHz() : 0,
                frame.carrierHz().orElse(0),
                stepDb,
                levels,
                places(actual, frame),
                places(found, frame));
    }

    private static List<List<Double>> places(List<PropagationPath> paths, Frame frame) {
        return paths.stream()
                .filter(path -> !Detection.isClutter(path, frame))
                .map(path -> List.of(path.delayS(), path.dopplerHz()))
                .toList();
    }
}

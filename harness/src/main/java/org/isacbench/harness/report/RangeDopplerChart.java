package org.isacbench.harness.report;

import java.util.ArrayList;
import java.util.List;
import org.isacbench.api.Radio;
import org.isacbench.figures.Axis;
import org.isacbench.figures.Chart;
import org.isacbench.figures.DataPoint;
import org.isacbench.figures.Drawing;
import org.isacbench.figures.Marker;
import org.isacbench.figures.Raster;
import org.isacbench.figures.Series;
import org.isacbench.figures.Style;
import org.isacbench.figures.Xy;
import org.isacbench.harness.metrics.RangeDopplerMap;
import org.isacbench.harness.text.Formats;

/** Draws a frame's power over range and speed, with the truth and each estimator's detections on it. */
public final class RangeDopplerChart {
    private static final int TRUTH_ID = -1;
    private static final int TRUTH_COLOUR = 0xe0245e;

    private final RangeDopplerMap map;
    private final List<Series> series = new ArrayList<>();
    private int outside;

    /** Starts with a map's power and its true paths. */
    public RangeDopplerChart(RangeDopplerMap map) {
        this.map = map;
        if (!map.truePaths().isEmpty()) {
            add(
                    "True targets",
                    new Style(TRUTH_ID, TRUTH_COLOUR, List.of(), Marker.CIRCLE, TRUTH_COLOUR, 1),
                    map.truePaths());
        }
    }

    /** Adds paths, each as its delay and its shift. */
    public RangeDopplerChart add(String label, Style style, List<List<Double>> paths) {
        List<DataPoint> marks = paths.stream()
                .filter(path -> path.get(0) >= 0 && path.get(0) <= map.maxDelayS())
                .filter(path -> map.maxDopplerHz() == 0 || Math.abs(path.get(1)) <= map.maxDopplerHz())
                .map(path -> place(path.get(0), path.get(1)))
                .map(at -> DataPoint.bare(at.x(), at.y()))
                .toList();
        outside += paths.size() - marks.size();
        series.add(new Series(label, style, false, marks, List.of()));
        return this;
    }

    public Drawing draw(String title, List<String> footnotes) {
        boolean moves = map.maxDopplerHz() > 0;
        Xy first = moves ? place(0, -map.maxDopplerHz()) : new Xy(0, -0.5);
        Xy last = new Xy(place(map.maxDelayS(), 0).x(), -first.y());
        List<String> notes = new ArrayList<>(footnotes);
        notes.add("Grey: the pilots' power in steps of " + Formats.exact(map.stepDb()) + " dB above its median.");
        if (outside > 0) {
            notes.add("Outside this view: " + Wording.count(outside, "detection") + ".");
        }
        Axis y = moves
                ? Axis.linear(
                        map.carrierHz() > 0 ? "Speed (m/s)" : "Doppler shift (Hz)",
                        -Math.abs(first.y()),
                        Math.abs(first.y()),
                        0)
                : Axis.named("", List.of(""));
        return new Chart(title, Axis.linear("Range (m)", 0, last.x(), 0), y, Chart.Layout.SQUARE, series, notes)
                .drawOver(new Raster(first, last, map.levels()));
    }

    private Xy place(double delayS, double dopplerHz) {
        double perHz = map.carrierHz() > 0 ? -Radio.SPEED_OF_LIGHT / map.carrierHz() / 2 : 1;
        return new Xy(Radio.SPEED_OF_LIGHT * delayS / 2, map.maxDopplerHz() > 0 ? perHz * dopplerHz : 0);
    }
}

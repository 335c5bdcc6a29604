package org.isacbench.figures;

import java.util.List;

/**
 * Series on two axes, ready to be drawn.
 *
 * @param title what is held fixed; may be empty
 * @param notes printed below the legend
 */
public record Chart(String title, Axis x, Axis y, Layout layout, List<Series> series, List<String> notes) {
    /** With more series than this, a chart is drawn taller and its bands paler. */
    public static final int ROOMY = 8;

    /** The shape of the plotting area. */
    public enum Layout {
        WIDE,
        /** Axes of equal extent are drawn to one scale. */
        SQUARE,
        /** The y axis names the series, so there is no legend. */
        ROWS
    }

    public Drawing draw() {
        return new ChartLayout(this).draw(area -> List.of());
    }

    public Drawing drawOver(Raster background) {
        return new ChartLayout(this).draw(background::elements);
    }
}

package org.isacbench.harness.report.drawing;

import java.util.List;

/** How a shape is painted. A colour is 0xRRGGBB or {@link #NONE}, and the opacity is that of the fill. */
public record Ink(int stroke, double width, List<Double> dashes, int fill, double opacity) {
    public static final int NONE = -1;
    public static final int BLACK = 0;
    public static final int WHITE = 0xffffff;

    public static Ink line(int colour, double width) {
        return new Ink(colour, width, List.of(), NONE, 1);
    }

    public static Ink wash(int colour, double opacity) {
        return new Ink(NONE, 0, List.of(), colour, opacity);
    }

    public Ink dashed(List<Double> pattern) {
        return new Ink(stroke, width, pattern, fill, opacity);
    }

    public Ink filled(int colour) {
        return new Ink(stroke, width, dashes, colour, opacity);
    }
}

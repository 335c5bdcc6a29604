package org.isacbench.figures;

import java.util.List;

/** How a shape is painted. A colour is 0xRRGGBB or {@link #NONE}, and the opacity is that of the fill. */
record Ink(int stroke, double width, List<Double> dashes, int fill, double opacity) {
    static final int NONE = -1;
    static final int BLACK = 0;
    static final int WHITE = 0xffffff;

    static Ink line(int colour, double width) {
        return new Ink(colour, width, List.of(), NONE, 1);
    }

    static Ink wash(int colour, double opacity) {
        return new Ink(NONE, 0, List.of(), colour, opacity);
    }

    Ink dashed(List<Double> pattern) {
        return new Ink(stroke, width, pattern, fill, opacity);
    }

    Ink filled(int colour) {
        return new Ink(stroke, width, dashes, colour, opacity);
    }
}

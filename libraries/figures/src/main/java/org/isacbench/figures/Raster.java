package org.isacbench.figures;

import java.util.ArrayList;
import java.util.List;

/**
 * Grey pixels behind a chart.
 *
 * @param first the outer corner of the first row's first pixel, in the units of the axes
 * @param last that of the last row's last pixel
 * @param rows each pixel as a digit, from 0 for blank to 9 for the darkest
 */
public record Raster(Xy first, Xy last, List<String> rows) {
    /** Even the darkest grey leaves a mark on it visible. */
    private static final int GREY_STEP = 0x101010;

    /** Returns a box for each run of equal pixels. Their outlines close the seams that viewers leave between boxes. */
    List<PageElement> elements(PlotArea area) {
        Xy from = area.place(first);
        Xy to = area.place(last);
        double height = (to.y() - from.y()) / rows.size();
        List<PageElement> boxes = new ArrayList<>();
        for (int row = 0; row < rows.size(); row++) {
            String pixels = rows.get(row);
            double width = (to.x() - from.x()) / pixels.length();
            for (int start = 0, end = 1; start < pixels.length(); end++) {
                if (end == pixels.length() || pixels.charAt(end) != pixels.charAt(start)) {
                    int grey = Ink.WHITE - GREY_STEP * (pixels.charAt(start) - '0');
                    if (grey != Ink.WHITE) {
                        Ink ink = Ink.line(grey, 0.2).filled(grey);
                        boxes.add(PageElement.box(
                                from.plus(start * width, row * height), (end - start) * width, height, ink));
                    }
                    start = end;
                }
            }
        }
        return boxes;
    }
}

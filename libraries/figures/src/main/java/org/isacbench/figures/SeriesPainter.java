package org.isacbench.figures;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Draws the series of a chart, with all bands behind all lines. */
final class SeriesPainter {
    private static final int MOST_MARKERS = 12;
    private static final int MARKERS_ON_DENSE_CURVE = 6;

    private final PlotArea area;
    private final List<Series> series;
    private final boolean rows;

    SeriesPainter(PlotArea area, List<Series> series, Chart.Layout layout) {
        this.area = area;
        this.series = new ArrayList<>(series);
        rows = layout == Chart.Layout.ROWS;
        // The first curve matters most, and goes on top. A map starts with its landmarks, which go below.
        if (layout == Chart.Layout.WIDE) {
            Collections.reverse(this.series);
        }
    }

    List<PageElement> elements() {
        return Stream.concat(
                        series.stream().map(one -> group(one, shading(one))),
                        series.stream().map(one -> group(one, trace(one))))
                .toList();
    }

    private static PageElement group(Series one, List<PageElement> members) {
        return new PageElement.Group(one.style().id(), false, members);
    }

    private List<PageElement> shading(Series one) {
        int colour = one.style().colour();
        // Many bands on top of each other would hide the lines.
        Ink wash = Ink.wash(
                colour, series.size() > Chart.ROOMY ? 0.04 : one.style().marker() == null ? 0.06 : 0.13);
        List<PageElement> shapes = new ArrayList<>();
        for (List<Xy> region : one.regions()) {
            List<Xy> outline = region.stream().map(area::place).toList();
            shapes.add(new PageElement.Outline(outline, true, Ink.wash(colour, 0.05)));
            shapes.add(new PageElement.Outline(
                    outline, true, Ink.line(colour, 0.5).dashed(one.style().dashes())));
        }
        for (List<DataPoint> stretch : stretches(one, mark -> area.shows(mark) && mark.hasInterval())) {
            if (stretch.size() == 1) {
                shapes.addAll(whisker(stretch.get(0), Ink.line(colour, 0.6)));
            } else {
                List<Xy> outline = new ArrayList<>();
                for (DataPoint mark : stretch) {
                    outline.add(0, area.place(mark.low()));
                    outline.add(area.place(mark.high()));
                }
                shapes.add(new PageElement.Outline(outline, true, wash));
            }
        }
        return shapes;
    }

    private List<PageElement> whisker(DataPoint mark, Ink ink) {
        Xy from = area.place(mark.low());
        Xy to = area.place(mark.high());
        boolean upright = from.x() == to.x();
        Function<Xy, PageElement> cap = end -> upright
                ? PageElement.line(end.plus(-1.5, 0), end.plus(1.5, 0), ink)
                : PageElement.line(end.plus(0, -1.5), end.plus(0, 1.5), ink);
        return List.of(PageElement.line(from, to, ink), cap.apply(from), cap.apply(to));
    }

    private List<PageElement> trace(Series one) {
        List<PageElement> lines = new ArrayList<>();
        List<PageElement> markers = new ArrayList<>();
        Style style = one.style();
        for (List<DataPoint> stretch : stretches(one, area::shows)) {
            if (stretch.size() > 1) {
                lines.add(new PageElement.Outline(
                        stretch.stream().map(mark -> area.place(mark.at())).toList(), false, style.line()));
            }
            if (stretch.size() == 1 || style.marker() != null) {
                int stride = stretch.size() <= MOST_MARKERS ? 1 : stretch.size() / MARKERS_ON_DENSE_CURVE;
                // Staggered, so that curves which coincide show all their markers.
                for (int i = style.id() % stride; i < stretch.size(); i += stride) {
                    DataPoint mark = stretch.get(i);
                    PageElement marker = marker(style, area.place(mark.at()));
                    markers.add(mark.hint().isEmpty() ? marker : new PageElement.Hinted(mark.hint(), List.of(marker)));
                }
            }
        }
        lines.addAll(markers);
        return lines;
    }

    /** In a row, a reference's short line would vanish in its own whisker, so it stands upright. */
    private PageElement marker(Style style, Xy at) {
        return style.marker() == null && rows
                ? PageElement.line(at.plus(0, -3.5), at.plus(0, 3.5), Ink.line(style.colour(), 1.4))
                : style.mark(at);
    }

    /** Splits a series where a mark is missing, so that no line suggests a value there. One off the scale stands alone. */
    private List<List<DataPoint>> stretches(Series one, Predicate<DataPoint> present) {
        List<List<DataPoint>> stretches = new ArrayList<>();
        boolean open = false;
        for (DataPoint mark : one.marks()) {
            boolean kept = present.test(mark);
            boolean alone = area.setsApart(mark);
            if (kept) {
                if (!open || alone) {
                    stretches.add(new ArrayList<>());
                }
                stretches.get(stretches.size() - 1).add(mark);
            }
            open = kept && !alone && one.joined();
        }
        return stretches;
    }
}

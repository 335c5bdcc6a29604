package org.isacbench.figures;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Lists series below a chart, in as many columns as their labels allow. */
final class Legend {
    private static final double ROOM = ChartLayout.WIDTH - 2 * ChartLayout.MARGIN;
    private static final double GAP = 7;

    private final List<Series> series;
    private final double sampleWidth;

    Legend(List<Series> series) {
        this.series = series;
        boolean lines =
                series.stream().anyMatch(one -> one.joined() || one.style().marker() == null);
        sampleWidth = lines ? 24 : 10;
    }

    /** Adds the entries from a height downwards, and returns where they end. */
    double addTo(List<PageElement> elements, double top) {
        List<List<Series>> columns = IntStream.iterate(4, count -> count > 1, count -> count - 1)
                .mapToObj(this::columns)
                .filter(candidate -> width(candidate) <= ROOM)
                .findFirst()
                .orElseGet(() -> columns(1));
        double left = ChartLayout.MARGIN + (ROOM - width(columns)) / 2;
        double bottom = top;
        for (List<Series> column : columns) {
            double y = top;
            for (Series one : column) {
                elements.add(entry(one, new Xy(left, y), columnWidth(column)));
                y += height(one);
            }
            left += columnWidth(column) + GAP;
            bottom = Math.max(bottom, y);
        }
        return bottom;
    }

    private List<List<Series>> columns(int count) {
        int rows = (series.size() + count - 1) / count;
        return IntStream.iterate(0, first -> first < series.size(), first -> first + rows)
                .mapToObj(first -> series.subList(first, Math.min(series.size(), first + rows)))
                .toList();
    }

    private double width(List<List<Series>> columns) {
        return columns.stream().mapToDouble(column -> columnWidth(column) + GAP).sum() - GAP;
    }

    private double columnWidth(List<Series> column) {
        return sampleWidth
                + 3
                + column.stream()
                        .flatMap(one -> lines(one).stream())
                        .mapToDouble(line -> Typeface.width(line, ChartLayout.TEXT))
                        .max()
                        .orElse(0);
    }

    private List<String> lines(Series one) {
        return Typeface.wrap(one.label(), ChartLayout.TEXT, ROOM - sampleWidth - 3);
    }

    private double height(Series one) {
        return ChartLayout.LINE * lines(one).size() + 0.5;
    }

    private PageElement entry(Series one, Xy corner, double width) {
        List<PageElement> parts = new ArrayList<>();
        // Gives a click anywhere in the entry something to hit.
        parts.add(PageElement.box(corner, width, height(one), Ink.wash(Ink.WHITE, 1)));
        Xy start = corner.plus(0, ChartLayout.LINE / 2);
        if (one.joined() || one.style().marker() == null) {
            parts.add(PageElement.line(
                    start, start.plus(sampleWidth, 0), one.style().line()));
        }
        if (one.style().marker() != null) {
            parts.add(one.style().inLegend().mark(start.plus(sampleWidth / 2, 0)));
        }
        List<String> lines = lines(one);
        for (int i = 0; i < lines.size(); i++) {
            Xy baseline = start.plus(sampleWidth + 3, 0.35 * ChartLayout.TEXT + ChartLayout.LINE * i);
            parts.add(PageElement.text(baseline, lines.get(i), ChartLayout.TEXT, PageElement.Anchor.START));
        }
        return new PageElement.Group(one.style().id(), true, parts);
    }
}

package org.isacbench.figures;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lays a chart out from top to bottom: title, plotting area, legend and notes. */
final class ChartLayout {
    /** 3.5 inches, a column of an IEEE journal. */
    static final double WIDTH = 252;

    static final double TEXT = 8;
    static final double LINE = 9.5;
    static final double MARGIN = 2;

    private static final double SMALL_TEXT = 7;
    private static final double EXPONENT_TEXT = 6;
    private static final double RIGHT = WIDTH - 8;
    private static final double NOTE_WIDTH = WIDTH - 20;
    private static final double WIDE_HEIGHT = 150;
    private static final double CROWDED_HEIGHT = 200;
    private static final double NARROWEST_NAME = 16;
    private static final double WIDEST_NAME = 110;
    private static final Ink GRID = Ink.line(0xe2e2e2, 0.4);
    private static final Ink ZERO_LANE = Ink.wash(Ink.BLACK, 0.07);
    private static final Ink FRAME = Ink.line(0x333333, 0.6);

    private final Chart chart;
    private final List<PageElement> elements = new ArrayList<>();
    /** How far down the page is filled. */
    private double filled = MARGIN;

    ChartLayout(Chart chart) {
        this.chart = chart;
    }

    Drawing draw(Function<PlotArea, List<PageElement>> background) {
        double left = MARGIN
                + 4
                + (chart.y().title().isEmpty() ? 0 : LINE + 3)
                + chart.y().ticks().stream()
                        .mapToDouble(tick -> width(tick, WIDEST_NAME))
                        .reduce(NARROWEST_NAME, Math::max);
        paragraph(chart.title(), (left + RIGHT) / 2, RIGHT - left, TEXT, PageElement.Anchor.MIDDLE);
        PlotArea area = new PlotArea(chart.x(), chart.y(), left, filled + 3, RIGHT - left, height(RIGHT - left));
        elements.addAll(area.zeroLanes(ZERO_LANE));
        yAxis(area);
        xAxis(area);
        elements.addAll(background.apply(area));
        elements.addAll(new SeriesPainter(area, chart.series(), chart.layout()).elements());
        elements.add(PageElement.box(new Xy(area.left(), area.top()), area.width(), area.height(), FRAME));
        if (chart.layout() != Chart.Layout.ROWS) {
            filled = new Legend(chart.series()).addTo(elements, filled + 4);
        }
        filled += 1;
        chart.notes().forEach(note -> paragraph(note, WIDTH / 2, NOTE_WIDTH, SMALL_TEXT, PageElement.Anchor.MIDDLE));
        String description = Stream.of(chart.y().title(), chart.x().title())
                .filter(title -> !title.isEmpty())
                .collect(Collectors.joining(" against "));
        return new Drawing(WIDTH, Math.ceil(filled + MARGIN), description, elements);
    }

    private double height(double width) {
        List<Tick> rows = chart.y().ticks();
        return switch (chart.layout()) {
            case WIDE -> chart.series().size() > Chart.ROOMY ? CROWDED_HEIGHT : WIDE_HEIGHT;
            case SQUARE -> width;
            case ROWS ->
                rows.size()
                        * (4
                                + LINE
                                        * rows.stream()
                                                .mapToInt(row ->
                                                        lines(row, WIDEST_NAME).size())
                                                .max()
                                                .orElse(1));
        };
    }

    private void yAxis(PlotArea area) {
        for (Tick tick : chart.y().ticks()) {
            double y = area.down(tick.value());
            elements.add(PageElement.line(new Xy(area.left(), y), new Xy(area.right(), y), GRID));
            double baseline = y + 0.35 * TEXT - LINE * (lines(tick, WIDEST_NAME).size() - 1) / 2;
            label(tick, new Xy(area.left() - 3, baseline), WIDEST_NAME, PageElement.Anchor.END);
        }
        Xy middle = new Xy(MARGIN + TEXT - 1, area.top() + area.height() / 2);
        elements.add(new PageElement.Text(middle, chart.y().title(), TEXT, PageElement.Anchor.MIDDLE, true));
    }

    private void xAxis(PlotArea area) {
        List<Tick> ticks = chart.x().ticks();
        double slot = area.width() / Math.max(1, ticks.size()) - 2;
        double free = 0;
        int lines = 1;
        for (Tick tick : ticks) {
            double x = area.across(tick.value());
            elements.add(PageElement.line(new Xy(x, area.top()), new Xy(x, area.bottom()), GRID));
            double room = Math.max(slot, 4 * TEXT);
            double half = width(tick, room) / 2;
            double centre = Math.min(x, WIDTH - half);
            // A label that would touch the one before is left out.
            if (centre - half >= free) {
                label(tick, new Xy(centre, area.bottom() + LINE + 0.5), room, PageElement.Anchor.MIDDLE);
                lines = Math.max(lines, lines(tick, room).size());
                free = centre + half + 2;
            }
        }
        filled = area.bottom() + LINE * lines + 3;
        paragraph(chart.x().title(), area.left() + area.width() / 2, area.width(), TEXT, PageElement.Anchor.MIDDLE);
    }

    private void label(Tick tick, Xy at, double room, PageElement.Anchor anchor) {
        if (tick.exponent().isEmpty()) {
            List<String> lines = lines(tick, room);
            for (int i = 0; i < lines.size(); i++) {
                elements.add(PageElement.text(at.plus(0, LINE * i), lines.get(i), TEXT, anchor));
            }
            return;
        }
        double toEnd = anchor == PageElement.Anchor.END ? 0 : width(tick, room) / 2;
        Xy joint = at.plus(toEnd - Typeface.width(tick.exponent(), EXPONENT_TEXT), 0);
        elements.add(PageElement.text(joint, tick.text(), TEXT, PageElement.Anchor.END));
        elements.add(PageElement.text(joint.plus(0, -3), tick.exponent(), EXPONENT_TEXT, PageElement.Anchor.START));
    }

    private static List<String> lines(Tick tick, double room) {
        return tick.exponent().isEmpty() ? Typeface.wrap(tick.text(), TEXT, room) : List.of(tick.text());
    }

    private static double width(Tick tick, double room) {
        return lines(tick, room).stream()
                        .mapToDouble(line -> Typeface.width(line, TEXT))
                        .max()
                        .orElse(0)
                + Typeface.width(tick.exponent(), EXPONENT_TEXT);
    }

    private void paragraph(String text, double x, double room, double size, PageElement.Anchor anchor) {
        if (!text.isEmpty()) {
            for (String line : Typeface.wrap(text, size, room)) {
                filled += size + 1.5;
                elements.add(PageElement.text(new Xy(x, filled - 2), line, size, anchor));
            }
        }
    }
}

package org.isacbench.harness.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Draws a chart as SVG, with its text as text. */
final class SvgChart {
    // Okabe and Ito's palette, which colour-blind readers can tell apart, without its yellow.
    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000");
    private static final List<String> MARKERS = List.of(
            "m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0",
            "m-3-3h6v6h-6z",
            "m0-4l4 7h-8z",
            "m0-4l4 4l-4 4l-4-4z",
            "m0 4l4-7h-8z");
    private static final int WIDTH = 440;
    private static final int LEFT = 70;
    private static final int RIGHT = 420;
    private static final int TOP = 28;
    private static final int BOTTOM = 260;
    private static final int LEGEND_TOP = BOTTOM + 56;
    private static final int LEGEND_LINE = 17;

    private final Chart chart;
    private final Axis yAxis;
    private final StringBuilder svg = new StringBuilder();

    private SvgChart(Chart chart) {
        this.chart = chart;
        yAxis = Axis.covering(
                chart.yTitle(),
                chart.series().stream()
                        .flatMap(series -> series.marks().stream())
                        .flatMapToDouble(mark -> DoubleStream.of(mark.y(), mark.low(), mark.high())),
                0);
    }

    static String draw(Chart chart) {
        return new SvgChart(chart).draw();
    }

    private String draw() {
        int height = LEGEND_TOP + LEGEND_LINE * chart.series().size();
        svg.append("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %s %s' width='%s'"
                        .formatted(WIDTH, height, WIDTH))
                .append(" font-family='sans-serif' font-size='12' role='img'>")
                .append(Markup.element(
                        "title", chart.yTitle() + " against " + chart.x().title()))
                .append("<rect width='100%' height='100%' fill='white'/>\n");
        axes();
        for (int i = 0; i < chart.series().size(); i++) {
            curve(chart.series().get(i), LEGEND_TOP + LEGEND_LINE * i);
        }
        return svg.append("</svg>\n").toString();
    }

    private void axes() {
        chart.x().ticks().forEach((value, label) -> {
            path("M" + at(x(value), TOP) + "V" + BOTTOM, "stroke='#ddd'");
            text(x(value), BOTTOM + 16, "middle", label);
        });
        yAxis.ticks().forEach((value, label) -> {
            path("M" + at(LEFT, y(value)) + "H" + RIGHT, "stroke='#ddd'");
            text(LEFT - 6, y(value) + 4, "end", label);
        });
        path("M" + at(LEFT, TOP) + "V" + BOTTOM + "H" + RIGHT, "stroke='#444' fill='none'");
        text((LEFT + RIGHT) / 2.0, TOP - 10, "middle", chart.title());
        text((LEFT + RIGHT) / 2.0, BOTTOM + 34, "middle", chart.x().title());
        svg.append("<g transform='rotate(-90)'>");
        text(-(TOP + BOTTOM) / 2.0, 14, "middle", yAxis.title());
        svg.append("</g>\n");
    }

    private void curve(Chart.Series series, int legendY) {
        String colour = COLOURS.get(series.style() % COLOURS.size());
        List<String> points = series.marks().stream()
                .map(mark -> at(x(mark.x()), y(mark.y())))
                .toList();
        path(band(series.marks()), "fill='" + colour + "' fill-opacity='0.12'");
        path(
                "M" + String.join("L", points) + "M" + at(LEFT, legendY) + "h30",
                "fill='none' stroke-width='1.6' stroke='" + colour + "'"
                        + (series.bound() ? " stroke-dasharray='6 4'" : ""));
        if (!series.bound() || points.size() == 1) {
            String marker = MARKERS.get(series.style() % MARKERS.size());
            path(
                    Stream.concat(points.stream(), Stream.of(at(LEFT + 15, legendY)))
                            .map(point -> "M" + point + marker)
                            .collect(Collectors.joining()),
                    "fill='" + colour + "'");
        }
        text(LEFT + 38, legendY + 4, "start", series.label());
    }

    private String band(List<Chart.Mark> marks) {
        List<String> outline = new ArrayList<>();
        for (Chart.Mark mark : marks) {
            if (!Double.isNaN(mark.low()) && !Double.isNaN(mark.high())) {
                outline.add(0, at(x(mark.x()), y(mark.low())));
                outline.add(at(x(mark.x()), y(mark.high())));
            }
        }
        return outline.isEmpty() ? "" : "M" + String.join("L", outline) + "z";
    }

    private double x(double value) {
        return LEFT + (RIGHT - LEFT) * chart.x().fraction(value);
    }

    private double y(double value) {
        return BOTTOM - (BOTTOM - TOP) * yAxis.fraction(value);
    }

    private static String at(double x, double y) {
        return String.format(Locale.ROOT, "%.1f %.1f", x, y);
    }

    private void path(String outline, String style) {
        svg.append("<path d='").append(outline).append("' ").append(style).append("/>\n");
    }

    private void text(double x, double y, String anchor, String text) {
        svg.append("<text transform='translate(%s)' text-anchor='%s'>%s</text>\n"
                .formatted(at(x, y), anchor, Markup.escape(text)));
    }
}

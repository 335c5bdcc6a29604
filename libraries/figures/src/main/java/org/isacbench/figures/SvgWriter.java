package org.isacbench.figures;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Writes a drawing as SVG, with its text as text. The result can also stand inside HTML. */
public final class SvgWriter {
    private final StringBuilder svg = new StringBuilder();

    private SvgWriter() {}

    public static String write(Drawing drawing) {
        SvgWriter writer = new SvgWriter();
        String width = number(drawing.width());
        String height = number(drawing.height());
        writer.svg
                .append("<svg xmlns='http://www.w3.org/2000/svg' width='" + width + "pt' height='" + height + "pt'")
                .append(" viewBox='0 0 " + width + " " + height + "' stroke-linejoin='round'")
                .append(" font-family='Helvetica, Arial, Liberation Sans, sans-serif'>")
                .append(Markup.element("desc", drawing.description()))
                .append("<rect width='" + width + "' height='" + height + "' fill='#fff'/>\n");
        drawing.elements().forEach(writer::add);
        return writer.svg.append("</svg>\n").toString();
    }

    /** Writes drawings as one picture, from left to right. */
    public static String sideBySide(List<Drawing> drawings) {
        StringBuilder parts = new StringBuilder();
        double left = 0;
        for (Drawing drawing : drawings) {
            // A point is 4/3 of the outer picture's units.
            parts.append(write(drawing).replaceFirst("<svg ", "<svg x='" + number(left) + "pt' "));
            left += drawing.width();
        }
        double height = drawings.stream().mapToDouble(Drawing::height).max().orElse(0);
        return "<svg xmlns='http://www.w3.org/2000/svg' width='" + number(left) + "pt' height='" + number(height)
                + "pt' viewBox='0 0 " + number(4 * left / 3) + " " + number(4 * height / 3)
                + "'><rect width='100%' height='100%' fill='#fff'/>\n" + parts + "</svg>\n";
    }

    private void add(PageElement element) {
        if (element instanceof PageElement.Outline outline) {
            svg.append("<path d='M");
            outline.points().forEach(point -> svg.append(' ').append(place(point)));
            svg.append(outline.closed() ? "z'" : "'");
            paint(outline.ink());
        } else if (element instanceof PageElement.Disc disc) {
            svg.append("<circle");
            attribute("cx", number(disc.centre().x()));
            attribute("cy", number(disc.centre().y()));
            attribute("r", number(disc.radius()));
            paint(disc.ink());
        } else if (element instanceof PageElement.Text text) {
            text(text);
        } else if (element instanceof PageElement.Group group) {
            String role = group.legend() ? "legend" : "series";
            group("<g class='" + role + "' data-series='" + group.series() + "'>", group.members());
        } else if (element instanceof PageElement.Hinted hinted) {
            group("<g>" + Markup.element("title", hinted.hint()), hinted.members());
        }
    }

    private void group(String opening, List<PageElement> members) {
        svg.append(opening);
        members.forEach(this::add);
        svg.append("</g>\n");
    }

    private void text(PageElement.Text text) {
        svg.append("<text");
        attribute("transform", "translate(" + place(text.at()) + (text.upward() ? ") rotate(-90)" : ")"));
        attribute("font-size", number(text.size()));
        attribute("text-anchor", text.anchor().name().toLowerCase(Locale.ROOT));
        if (Typeface.covers(text.text())) {
            // A viewer without those fonts would draw wider text, over its neighbours.
            attribute("textLength", number(Typeface.width(text.text(), text.size())));
            attribute("lengthAdjust", "spacingAndGlyphs");
        }
        svg.append('>').append(Markup.escape(text.text())).append("</text>");
    }

    private void paint(Ink ink) {
        attribute("fill", ink.fill() == Ink.NONE ? "none" : Markup.colour(ink.fill()));
        if (ink.opacity() < 1) {
            attribute("fill-opacity", number(ink.opacity()));
        }
        if (ink.stroke() != Ink.NONE) {
            attribute("stroke", Markup.colour(ink.stroke()));
            attribute("stroke-width", number(ink.width()));
        }
        if (!ink.dashes().isEmpty()) {
            attribute(
                    "stroke-dasharray",
                    ink.dashes().stream().map(SvgWriter::number).collect(Collectors.joining(" ")));
        }
        svg.append("/>");
    }

    private void attribute(String name, String value) {
        svg.append(' ').append(name).append("='").append(value).append('\'');
    }

    private static String place(Xy point) {
        return number(point.x()) + "," + number(point.y());
    }

    private static String number(double value) {
        return BigDecimal.valueOf(Math.round(value * 100), 2)
                .stripTrailingZeros()
                .toPlainString();
    }
}

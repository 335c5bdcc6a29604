package org.isacbench.harness.report;

import java.util.List;
import java.util.stream.Collectors;
import org.isacbench.figures.Markup;

/** A page under construction. Only {@link #markup} takes HTML; every other method takes text. */
final class Html {
    private final StringBuilder page = new StringBuilder();

    Html markup(String html) {
        page.append(html);
        return this;
    }

    Html add(String tag, String text) {
        return markup(Markup.element(tag, text));
    }

    Html heading(String anchor, String text) {
        return markup("\n<h2 id='" + anchor + "'>" + Markup.escape(text) + "</h2>\n");
    }

    Html paragraph(String style, String text) {
        return markup("<p class='" + style + "'>" + Markup.escape(text) + "</p>\n");
    }

    Html caption(String text) {
        return paragraph("caption", text);
    }

    Html warning(String text) {
        return paragraph("warning", text);
    }

    Html lines(String text) {
        return markup(text.lines().map(Markup::escape).collect(Collectors.joining("\n", "<pre>", "</pre>\n")));
    }

    /** Adds a table whose first row is its head. A second line in a cell is set smaller. */
    Html table(List<List<String>> rows) {
        markup("<div class='scroll'><table>\n");
        for (int i = 0; i < rows.size(); i++) {
            String tag = i == 0 ? "th" : "td";
            markup("<tr>");
            for (String cell : rows.get(i)) {
                String[] lines = cell.split("\n", 2);
                String second = lines.length > 1 ? Markup.element("small", lines[1]) : "";
                markup("<" + tag + ">" + Markup.escape(lines[0]) + second + "</" + tag + ">");
            }
            markup("</tr>\n");
        }
        return markup("</table></div>\n");
    }

    /** Adds a chart, with the name of its files if it has any. */
    Html figure(FigureFolder.Saved chart) {
        String caption = chart.name().isEmpty() ? "" : Markup.element("figcaption", "figures/" + chart.name() + ".pdf");
        return markup("<figure>" + chart.svg() + caption + "</figure>\n");
    }

    @Override
    public String toString() {
        return page.toString();
    }
}

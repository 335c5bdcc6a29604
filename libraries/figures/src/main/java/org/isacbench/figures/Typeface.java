package org.isacbench.figures;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;

/**
 * Measures text in Liberation Sans, which comes with PDFBox and has the widths of Helvetica and Arial. No installed font
 * is consulted, so a figure's layout is the same on every machine.
 */
final class Typeface {
    private static final String RESOURCE = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";
    private static final TrueTypeFace MEASURE = load();

    private Typeface() {}

    /** Returns a new copy, since PDFBox does not promise that threads can embed one font at once. */
    static TrueTypeFace load() {
        try (InputStream in = Objects.requireNonNull(PDDocument.class.getResourceAsStream(RESOURCE))) {
            return TrueTypeFace.of(new TTFParser().parse(new RandomAccessReadBuffer(in.readAllBytes())));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static boolean covers(String text) {
        return text.codePoints().allMatch(MEASURE::has);
    }

    /** A character that the font lacks counts as square, as Chinese ones are. */
    static double width(String text, double size) {
        return size
                * text.codePoints()
                        .mapToDouble(c -> MEASURE.has(c) ? MEASURE.width(c) : 1)
                        .sum();
    }

    /** Breaks text into lines that fit a width: after a space or hyphen if it can, and otherwise anywhere. */
    static List<String> wrap(String text, double size, double width) {
        List<String> lines = new ArrayList<>();
        StringBuilder line = new StringBuilder();
        for (int character : Markup.printable(text).codePoints().toArray()) {
            if (character != ' ' && !line.isEmpty() && width(line + Character.toString(character), size) > width) {
                int gap = Math.max(line.lastIndexOf(" "), line.lastIndexOf("-"));
                int end = gap > 0 ? gap + 1 : line.length();
                lines.add(line.substring(0, end).strip());
                line.delete(0, end);
            }
            line.appendCodePoint(character);
        }
        lines.add(line.toString().strip());
        return lines;
    }
}

package org.isacbench.figures;

import java.io.IOException;
import java.text.Bidi;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.state.PDExtendedGraphicsState;
import org.apache.pdfbox.util.Matrix;

/** Paints elements on one page of a PDF. */
final class PdfPage {
    /** The control points of a quarter circle lie this many radii from its ends. */
    private static final float ARC = 0.5523f;

    private static final int ROUND_JOIN = 1;

    private final PDDocument document;
    private final PDPageContentStream content;
    private final PdfFonts fonts;
    private final Map<TrueTypeFace, PDType0Font> embedded = new HashMap<>();

    PdfPage(PDDocument document, PDPageContentStream content, PdfFonts fonts) {
        this.document = document;
        this.content = content;
        this.fonts = fonts;
    }

    void draw(Drawing drawing) throws IOException {
        content.transform(new Matrix(1, 0, 0, -1, 0, (float) drawing.height()));
        content.setLineJoinStyle(ROUND_JOIN);
        draw(drawing.elements());
    }

    private void draw(List<PageElement> elements) throws IOException {
        for (PageElement element : elements) {
            content.saveGraphicsState();
            if (element instanceof PageElement.Outline outline) {
                outline(outline);
            } else if (element instanceof PageElement.Disc disc) {
                disc(disc);
            } else if (element instanceof PageElement.Text text) {
                text(text);
            } else if (element instanceof PageElement.Group group) {
                draw(group.members());
            } else if (element instanceof PageElement.Hinted hinted) {
                draw(hinted.members());
            }
            content.restoreGraphicsState();
        }
    }

    private void outline(PageElement.Outline outline) throws IOException {
        choose(outline.ink());
        List<Xy> points = outline.points();
        content.moveTo((float) points.get(0).x(), (float) points.get(0).y());
        for (Xy point : points.subList(1, points.size())) {
            content.lineTo((float) point.x(), (float) point.y());
        }
        if (outline.closed()) {
            content.closePath();
        }
        paint(outline.ink());
    }

    private void disc(PageElement.Disc disc) throws IOException {
        choose(disc.ink());
        content.transform(Matrix.getTranslateInstance(
                (float) disc.centre().x(), (float) disc.centre().y()));
        float r = (float) disc.radius();
        float c = ARC * r;
        content.moveTo(r, 0);
        content.curveTo(r, c, c, r, 0, r);
        content.curveTo(-c, r, -r, c, -r, 0);
        content.curveTo(-r, -c, -c, -r, 0, -r);
        content.curveTo(c, -r, r, -c, r, 0);
        content.closePath();
        paint(disc.ink());
    }

    private void choose(Ink ink) throws IOException {
        if (ink.stroke() != Ink.NONE) {
            content.setStrokingColor(share(ink.stroke() >> 16), share(ink.stroke() >> 8), share(ink.stroke()));
            content.setLineWidth((float) ink.width());
            float[] dashes = new float[ink.dashes().size()];
            for (int i = 0; i < dashes.length; i++) {
                dashes[i] = ink.dashes().get(i).floatValue();
            }
            content.setLineDashPattern(dashes, 0);
        }
        if (ink.fill() != Ink.NONE) {
            content.setNonStrokingColor(share(ink.fill() >> 16), share(ink.fill() >> 8), share(ink.fill()));
        }
        if (ink.opacity() < 1) {
            PDExtendedGraphicsState state = new PDExtendedGraphicsState();
            state.setNonStrokingAlphaConstant((float) ink.opacity());
            content.setGraphicsStateParameters(state);
        }
    }

    private static float share(int lowestByte) {
        return (lowestByte & 0xff) / 255f;
    }

    private void paint(Ink ink) throws IOException {
        if (ink.fill() == Ink.NONE) {
            content.stroke();
        } else if (ink.stroke() == Ink.NONE) {
            content.fill();
        } else {
            content.fillAndStroke();
        }
    }

    private void text(PageElement.Text text) throws IOException {
        List<PdfFonts.FontRun> runs = fonts.runs(leftToRight(Markup.printable(text.text())));
        double width = text.size()
                * runs.stream()
                        .mapToDouble(run -> run.text()
                                .codePoints()
                                .mapToDouble(run.face()::width)
                                .sum())
                        .sum();
        float lead = (float)
                switch (text.anchor()) {
                    case START -> 0;
                    case MIDDLE -> width / 2;
                    case END -> width;
                };
        float x = (float) text.at().x();
        float y = (float) text.at().y();
        content.beginText();
        content.setTextMatrix(
                text.upward() ? new Matrix(0, -1, -1, 0, x, y + lead) : new Matrix(1, 0, 0, -1, x - lead, y));
        for (PdfFonts.FontRun run : runs) {
            content.setFont(embed(run.face()), (float) text.size());
            content.showText(run.text());
        }
        content.endText();
    }

    private PDType0Font embed(TrueTypeFace face) throws IOException {
        PDType0Font font = embedded.get(face);
        if (font == null) {
            font = PDType0Font.load(document, face.font(), true);
            embedded.put(face, font);
        }
        return font;
    }

    /** PDF sets glyphs in the order given, so Hebrew and Arabic must be turned round first. */
    private static String leftToRight(String text) {
        Bidi bidi = new Bidi(text, Bidi.DIRECTION_LEFT_TO_RIGHT);
        if (bidi.isLeftToRight()) {
            return text;
        }
        byte[] levels = new byte[bidi.getRunCount()];
        String[] parts = new String[levels.length];
        for (int i = 0; i < levels.length; i++) {
            levels[i] = (byte) bidi.getRunLevel(i);
            StringBuilder part = new StringBuilder(text.substring(bidi.getRunStart(i), bidi.getRunLimit(i)));
            parts[i] = (levels[i] % 2 == 0 ? part : part.reverse()).toString();
        }
        Bidi.reorderVisually(levels, 0, parts, 0, parts.length);
        return String.join("", parts);
    }
}

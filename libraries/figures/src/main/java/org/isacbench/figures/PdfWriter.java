package org.isacbench.figures;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.stream.Collectors;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;

/** Writes drawings as one-page PDF files, with their text as text and its fonts embedded, as publishers require. */
public final class PdfWriter {
    private final PdfFonts fonts = new PdfFonts();

    public byte[] write(Drawing drawing) throws IOException {
        try (PDDocument document = new PDDocument()) {
            PDPage page = new PDPage(new PDRectangle((float) drawing.width(), (float) drawing.height()));
            document.addPage(page);
            try (PDPageContentStream content = new PDPageContentStream(document, page)) {
                new PdfPage(document, content, fonts).draw(drawing);
            }
            // The identifier would otherwise come from the clock, and equal figures would differ.
            document.setDocumentId(0L);
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            // Object streams need PDF 1.5, which older LaTeX and some publishers' checks refuse.
            document.save(bytes, CompressParameters.NO_COMPRESSION);
            return bytes.toByteArray();
        }
    }

    /** Returns the characters so far for which there was no font. */
    public String missingCharacters() {
        return fonts.missing().stream().map(Character::toString).collect(Collectors.joining());
    }
}

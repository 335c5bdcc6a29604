package org.isacbench.figures;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.TrueTypeFont;

/** A TrueType font with its table of characters. */
record TrueTypeFace(TrueTypeFont font, CmapLookup glyphs) {
    static TrueTypeFace of(TrueTypeFont font) throws IOException {
        // Ligatures would change widths, and reading their tables is most of the cost of embedding.
        font.setEnableGsub(false);
        return new TrueTypeFace(font, font.getUnicodeCmapLookup());
    }

    boolean has(int character) {
        return glyphs.getGlyphId(character) != 0;
    }

    /** Returns a character's advance, as a share of the font's size. */
    double width(int character) {
        try {
            return font.getAdvanceWidth(glyphs.getGlyphId(character)) / (double) font.getUnitsPerEm();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

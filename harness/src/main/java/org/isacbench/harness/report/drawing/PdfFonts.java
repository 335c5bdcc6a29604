package org.isacbench.harness.report.drawing;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apache.fontbox.ttf.OS2WindowsMetricsTable;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeCollection;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.fontbox.util.autodetect.FontFileFinder;
import org.apache.pdfbox.io.RandomAccessReadBuffer;

/** Finds a font for each character: Liberation Sans, or else an installed TrueType font that may be embedded. */
final class PdfFonts {
    private static final int EMPTY_BOX = 0x25A1;

    private final Face usual = Typeface.load();
    private final List<Face> fallbacks = new ArrayList<>();
    private final Set<Integer> missing = new TreeSet<>();

    /** Text that is set in one font. */
    record Run(Face face, String text) {}

    /** Splits text where its font changes. A character that no font has becomes a box. */
    List<Run> runs(String text) {
        List<Run> runs = new ArrayList<>();
        text.codePoints().forEach(character -> {
            Optional<Face> found = faceFor(character);
            Face face = found.orElse(usual);
            String shown = Character.toString(found.isPresent() ? character : EMPTY_BOX);
            if (!runs.isEmpty() && runs.get(runs.size() - 1).face().equals(face)) {
                shown = runs.remove(runs.size() - 1).text() + shown;
            }
            runs.add(new Run(face, shown));
        });
        return runs;
    }

    Set<Integer> missing() {
        return Collections.unmodifiableSet(missing);
    }

    private Optional<Face> faceFor(int character) {
        if (usual.has(character)) {
            return Optional.of(usual);
        }
        if (missing.contains(character)) {
            return Optional.empty();
        }
        return fallbacks.stream()
                .filter(face -> face.has(character))
                .findFirst()
                .or(() -> search(character));
    }

    private Optional<Face> search(int character) {
        List<Path> files = new FontFileFinder()
                .find().stream()
                        .map(Path::of)
                        // Regular weights have the shortest names in their families.
                        .sorted(Comparator.comparingInt((Path file) ->
                                        file.getFileName().toString().length())
                                .thenComparing(Comparator.naturalOrder()))
                        .toList();
        for (Path file : files) {
            Optional<Face> face = openIfItHas(file.toFile(), character);
            if (face.isPresent()) {
                fallbacks.add(face.get());
                return face;
            }
        }
        missing.add(character);
        return Optional.empty();
    }

    private static Optional<Face> openIfItHas(File file, int character) {
        try {
            List<TrueTypeFont> fonts = new ArrayList<>();
            String name = file.getName().toLowerCase(Locale.ROOT);
            // Read into memory, a font holds no file open and needs no closing.
            if (name.endsWith(".ttc")) {
                try (InputStream in = Files.newInputStream(file.toPath())) {
                    new TrueTypeCollection(in).processAllFonts(fonts::add);
                }
            } else if (name.endsWith(".ttf")) {
                fonts.add(new TTFParser().parse(new RandomAccessReadBuffer(Files.readAllBytes(file.toPath()))));
            }
            for (TrueTypeFont font : fonts) {
                if (isEmbeddable(font) && Face.of(font).has(character)) {
                    return Optional.of(Face.of(font));
                }
            }
            return Optional.empty();
        } catch (IOException | RuntimeException unreadable) {
            // Machines have fonts of many formats and states of repair; the next one may do.
            return Optional.empty();
        }
    }

    private static boolean isEmbeddable(TrueTypeFont font) throws IOException {
        OS2WindowsMetricsTable rights = font.getOS2Windows();
        int forbidden = OS2WindowsMetricsTable.FSTYPE_RESTRICTED
                | OS2WindowsMetricsTable.FSTYPE_NO_SUBSETTING
                | OS2WindowsMetricsTable.FSTYPE_BITMAP_ONLY;
        return font.getTableMap().containsKey("glyf") && (rights == null || (rights.getFsType() & forbidden) == 0);
    }
}

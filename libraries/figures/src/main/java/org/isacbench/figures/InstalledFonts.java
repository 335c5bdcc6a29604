package org.isacbench.figures;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.fontbox.ttf.OS2WindowsMetricsTable;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeCollection;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.fontbox.util.autodetect.FontFileFinder;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.jspecify.annotations.Nullable;

/** Searches this machine's TrueType fonts, only as far as it must, and remembers what each file has. */
final class InstalledFonts {
    /** Fonts are read into memory, and larger ones hold pictures. */
    private static final long LARGEST_FILE_BYTES = 64 << 20;

    /** The end of the planes that hold writing systems and common ideographs. */
    private static final int CHARACTERS = 0x30000;

    private final Map<Path, BitSet> coverage = new HashMap<>();
    private @Nullable List<Path> files;

    /** Returns a font that has a character and may be embedded. */
    Optional<TrueTypeFace> with(int character) {
        for (Path file : files()) {
            BitSet known = coverage.get(file);
            if (known == null || known.get(character)) {
                List<TrueTypeFace> faces = open(file);
                coverage.computeIfAbsent(file, unused -> characters(faces));
                Optional<TrueTypeFace> found =
                        faces.stream().filter(face -> face.has(character)).findFirst();
                if (found.isPresent()) {
                    return found;
                }
            }
        }
        return Optional.empty();
    }

    private List<Path> files() {
        if (files == null) {
            // Regular weights have the shortest names in their families.
            Comparator<Path> order = Comparator.comparingInt(
                    file -> file.getFileName().toString().length());
            files = new FontFileFinder()
                    .find().stream()
                            .map(Path::of)
                            .sorted(order.thenComparing(Comparator.naturalOrder()))
                            .toList();
        }
        return files;
    }

    private static BitSet characters(List<TrueTypeFace> faces) {
        BitSet characters = new BitSet();
        faces.forEach(face -> IntStream.range(0, CHARACTERS).filter(face::has).forEach(characters::set));
        return characters;
    }

    private static List<TrueTypeFace> open(Path file) {
        String name = file.getFileName().toString().toLowerCase(Locale.ROOT);
        try {
            if (!(name.endsWith(".ttf") || name.endsWith(".ttc")) || Files.size(file) > LARGEST_FILE_BYTES) {
                return List.of();
            }
            // In memory, a font holds no file open and needs no closing.
            byte[] bytes = Files.readAllBytes(file);
            List<TrueTypeFont> fonts = new ArrayList<>();
            if (name.endsWith(".ttc")) {
                new TrueTypeCollection(new ByteArrayInputStream(bytes)).processAllFonts(fonts::add);
            } else {
                fonts.add(new TTFParser().parse(new RandomAccessReadBuffer(bytes)));
            }
            List<TrueTypeFace> faces = new ArrayList<>();
            for (TrueTypeFont font : fonts) {
                if (isEmbeddable(font)) {
                    faces.add(TrueTypeFace.of(font));
                }
            }
            return faces;
        } catch (IOException | RuntimeException unreadable) {
            // Machines have fonts of many formats and states of repair; the next one may do.
            return List.of();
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

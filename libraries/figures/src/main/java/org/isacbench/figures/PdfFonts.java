package org.isacbench.figures;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Finds a font for each character: Liberation Sans, or else an installed TrueType font that may be embedded. */
final class PdfFonts {
    private static final int EMPTY_BOX = 0x25A1;

    private final TrueTypeFace usual = Typeface.load();
    private final InstalledFonts installed = new InstalledFonts();
    private final List<TrueTypeFace> fallbacks = new ArrayList<>();
    private final Set<Integer> missing = new TreeSet<>();

    /** Text that is set in one font. */
    record FontRun(TrueTypeFace face, String text) {}

    /** Splits text where its font changes. A character that no font has becomes a box. */
    List<FontRun> runs(String text) {
        List<FontRun> runs = new ArrayList<>();
        text.codePoints().forEach(character -> {
            Optional<TrueTypeFace> found = faceFor(character);
            TrueTypeFace face = found.orElse(usual);
            String shown = Character.toString(found.isPresent() ? character : EMPTY_BOX);
            if (!runs.isEmpty() && runs.get(runs.size() - 1).face().equals(face)) {
                shown = runs.remove(runs.size() - 1).text() + shown;
            }
            runs.add(new FontRun(face, shown));
        });
        return runs;
    }

    Set<Integer> missing() {
        return Collections.unmodifiableSet(missing);
    }

    private Optional<TrueTypeFace> faceFor(int character) {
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

    private Optional<TrueTypeFace> search(int character) {
        Optional<TrueTypeFace> face = installed.with(character);
        face.ifPresentOrElse(fallbacks::add, () -> missing.add(character));
        return face;
    }
}

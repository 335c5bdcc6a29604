package org.isacbench.frames;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Finds the name that a user may have meant. Most arrays are optional, so a slip would silently change the frame. */
final class NearNames {
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{Alnum}]+|(?<=[a-z])(?=[A-Z])");
    private static final Set<String> UNITS = Set.of("hz", "khz", "mhz", "ghz", "s", "ms", "us", "ns", "m", "cm", "mm");
    /** Shorter words, such as "data" and "power", are in every workspace. */
    private static final int TELLING_LETTERS = 6;

    private NearNames() {}

    /**
     * Returns the known name of which this is a misspelling, or the absent one of which it has more or fewer words.
     *
     * @param present says whether the file has a known name
     */
    static Optional<String> meant(String name, List<String> known, Predicate<String> present) {
        if (known.stream().anyMatch(name::equalsIgnoreCase)) {
            return Optional.empty();
        }
        return known.stream()
                .filter(other -> misspells(letters(name), letters(other)))
                .findFirst()
                .or(() -> known.stream()
                        .filter(other -> rewords(words(name), words(other)) && !present.test(other))
                        .findFirst());
    }

    private static boolean misspells(String typed, String known) {
        return known.length() >= TELLING_LETTERS
                && (Spelling.edits(typed, known) <= (known.length() > TELLING_LETTERS ? 2 : 1)
                        || (Spelling.edits(typed, known) == 2 && sorted(typed).equals(sorted(known))));
    }

    private static boolean rewords(List<String> typed, List<String> known) {
        return isWithin(typed, known)
                || isWithin(known, typed)
                || misspells(String.join("", typed), String.join("", known));
    }

    private static boolean isWithin(List<String> part, List<String> whole) {
        return String.join("", part).length() >= TELLING_LETTERS && whole.containsAll(part);
    }

    private static List<Integer> sorted(String text) {
        return text.chars().sorted().boxed().toList();
    }

    private static String letters(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{Alnum}]", "");
    }

    private static List<String> words(String name) {
        return BETWEEN_WORDS
                .splitAsStream(name)
                .map(word -> word.toLowerCase(Locale.ROOT))
                .filter(word -> !word.isEmpty() && !UNITS.contains(word))
                .toList();
    }
}

package org.isacbench.harness.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import org.isacbench.api.InvalidInputException;
import org.isacbench.frames.Spelling;

/** Deals with names that the user chose. */
public final class ChosenNames {
    private ChosenNames() {}

    /** Returns a name with only what every file system takes. */
    public static String forFile(String name) {
        return name.replaceAll("[^\\p{L}\\p{N}_-]+", "-");
    }

    /** Returns an error that gives the nearest valid name, and then all of them. */
    public static InvalidInputException unknown(String what, String name, Collection<String> valid) {
        String remedy = valid.stream()
                .min(Comparator.comparingInt((String candidate) -> distance(name, candidate)))
                .map(nearest -> "did you mean '" + nearest + "'? Valid: " + String.join(", ", valid))
                .orElse("there are none");
        return new InvalidInputException("unknown " + what + " '" + name + "'; " + remedy);
    }

    /** The edit distance, except that a name which the user cut short, such as "snr", is near its full form. */
    private static int distance(String typed, String candidate) {
        String lower = typed.toLowerCase(Locale.ROOT);
        int edits = Spelling.edits(lower, candidate);
        return lower.length() >= 3 && candidate.contains(lower) ? Math.min(edits, 2) : edits;
    }
}

package org.isacbench.harness.text;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** Quotes the words of a command for a POSIX shell. */
public final class ShellWords {
    private static final Pattern PLAIN = Pattern.compile("[A-Za-z0-9_./=+,:-]+");
    private static final Pattern INVISIBLE = Pattern.compile("[\\p{C}\\p{Zl}\\p{Zp}]");

    private ShellWords() {}

    /** Returns a word as it must be typed. One that a page could not show is spelt in bytes, as bash and zsh take it. */
    public static String quoted(String word) {
        if (PLAIN.matcher(word).matches()) {
            return word;
        }
        if (INVISIBLE.matcher(word).find()) {
            return "$'" + HexFormat.of().withPrefix("\\x").formatHex(word.getBytes(StandardCharsets.UTF_8)) + "'";
        }
        return "'" + word.replace("'", "'\\''") + "'";
    }
}

package org.isacbench.channelfiles;

import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isacbench.api.InvalidInputException;

/** Reads the numbers of one text file, whatever the default locale. It remembers the file's decimal mark. */
final class NumberText {
    private static final String UNSIGNED = "(?:\\d++(?:\\.\\d*+)?|\\.\\d++)(?:[eE][+-]?\\d++)?";
    private static final Pattern COMPLEX = Pattern.compile(
            "\\(?(?:([+-]?" + UNSIGNED + ") ?(?=[+-]))?(?:\\+ ?(?=-))?([+-]? ?" + UNSIGNED + ")[ij]\\)?");
    private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");
    private static final Set<String> BLANKS = Set.of("", "nan", "na", "n/a", "#n/a", "null", "none", "-");
    private static final int SHOWN_CHARS = 40;

    private String firstWithPoint = "";
    private String firstWithComma = "";
    private boolean commaIsDecimal;

    /** Starts a file. Semicolons between cells are a sign that a comma is the decimal mark. */
    NumberText(boolean commaIsDecimal) {
        this.commaIsDecimal = commaIsDecimal;
    }

    /** Returns a number with either decimal mark, or NaN for other text. */
    static double parse(String text) {
        String number = tidy(text).replace(',', '.');
        // Java would also take 1d, 1f and 0x1p3.
        for (int i = 0; i < number.length(); i++) {
            if ("0123456789.-+eE".indexOf(number.charAt(i)) < 0) {
                return Double.NaN;
            }
        }
        try {
            return number.isEmpty() ? Double.NaN : Double.parseDouble(number);
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    /** Tells whether a cell is empty, or one of the usual marks for that. */
    static boolean isBlank(String text) {
        return BLANKS.contains(tidy(text).toLowerCase(Locale.ROOT));
    }

    /** Drops the spaces of any width around a cell, and spells each kind of minus as a hyphen. */
    static String tidy(String text) {
        return text.replace('\u2212', '-')
                .replace('\u2013', '-')
                .replace('\u00a0', ' ')
                .replace('\u202f', ' ')
                .replace('\u200b', ' ')
                .replace('\ufeff', ' ')
                .strip();
    }

    /** Quotes a user's text for a message. */
    static String shown(String text) {
        return "'" + (text.length() > SHOWN_CHARS ? text.substring(0, SHOWN_CHARS) + "..." : text) + "'";
    }

    /** Returns a finite number, or NaN for a blank. */
    double real(String text, long line) {
        double value = parse(text);
        if (Double.isFinite(value)) {
            noteMark(tidy(text), line);
        } else if (!isBlank(text)) {
            throw new InvalidInputException(shown(text)
                    + " is not a finite number; write it like -1.5e-7, with no unit or thousands separator");
        }
        return value;
    }

    /** Returns the two parts of a number like MATLAB's 1+2i or Python's (1+2j), if the text is one. */
    Optional<double[]> complex(String text, long line) {
        String tidy = tidy(text);
        Matcher parts = COMPLEX.matcher(tidy.replace(',', '.'));
        if (!parts.matches()) {
            return Optional.empty();
        }
        noteMark(tidy, line);
        return Optional.of(new double[] {
            parts.group(1) == null ? 0 : parse(parts.group(1)),
            parse(parts.group(2).replace(" ", ""))
        });
    }

    private void noteMark(String number, long line) {
        if (number.indexOf(',') >= 0) {
            commaIsDecimal = commaIsDecimal || !THOUSANDS.matcher(number).matches();
            firstWithComma = firstWithComma.isEmpty() ? shown(number) + " on line " + line : firstWithComma;
        }
        if (firstWithPoint.isEmpty() && number.indexOf('.') >= 0) {
            firstWithPoint = shown(number) + " on line " + line;
        }
        if (!firstWithPoint.isEmpty() && !firstWithComma.isEmpty()) {
            throw new InvalidInputException(firstWithPoint + " has a point and " + firstWithComma
                    + " a comma; use one decimal mark and no thousands separators");
        }
    }

    /** Refuses a file in which every comma could also separate thousands. */
    void finish() {
        if (!firstWithComma.isEmpty() && !commaIsDecimal) {
            throw new InvalidInputException("the comma of " + firstWithComma
                    + " could mark decimals or thousands; save the file with decimal points, or with semicolons");
        }
    }
}

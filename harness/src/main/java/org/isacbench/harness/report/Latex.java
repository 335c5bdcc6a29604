package org.isacbench.harness.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isacbench.figures.Markup;
import org.isacbench.harness.statistics.ReportedMean;

/** Keeps users' text as text in LaTeX, and typesets numbers. */
final class Latex {
    private static final Map<Character, String> COMMANDS = Map.ofEntries(
            Map.entry('\\', "\\textbackslash{}"),
            Map.entry('^', "\\textasciicircum{}"),
            Map.entry('~', "\\textasciitilde{}"),
            Map.entry('<', "\\textless{}"),
            Map.entry('>', "\\textgreater{}"),
            Map.entry('|', "\\textbar{}"),
            Map.entry('`', "\\textasciigrave{}"),
            // The default font encoding has a straight quote only in its typewriter face.
            Map.entry('"', "\\texttt{\\char34}"),
            Map.entry('°', "$^\\circ$"),
            Map.entry('§', "\\S{}"),
            Map.entry('¶', "\\P{}"),
            Map.entry('†', "$\\dagger$"),
            Map.entry('‡', "$\\ddagger$"),
            Map.entry('−', "$-$"));
    private static final Pattern LONE_GREEK_LETTER =
            Pattern.compile("(?<!\\p{IsGreek})[α-ξπρσ-ωΓΔΘΛΞΠΣΦΨΩ](?!\\p{IsGreek})");
    private static final Pattern LIGATURE = Pattern.compile("([-',])(?=\\1)");

    private Latex() {}

    static String text(String text) {
        StringBuilder latex = new StringBuilder();
        for (char character : Markup.printable(text).toCharArray()) {
            if ("#$%&_{}".indexOf(character) >= 0) {
                latex.append('\\').append(character);
            } else if (character == '[' || character == '*') {
                // At the start of a row, these would be read as options of the command before.
                latex.append('{').append(character).append('}');
            } else {
                latex.append(COMMANDS.getOrDefault(character, String.valueOf(character)));
            }
        }
        return LONE_GREEK_LETTER
                .matcher(LIGATURE.matcher(latex).replaceAll("$1{}"))
                .replaceAll(
                        letter -> Matcher.quoteReplacement(symbol(letter.group().charAt(0))));
    }

    /** pdfLaTeX has no Greek text, but a label such as "α = 0.5" means the symbol anyway. */
    private static String symbol(char letter) {
        String unicodeName = Character.getName(letter).replace("LAMDA", "LAMBDA");
        String name = unicodeName.substring(unicodeName.lastIndexOf(' ') + 1);
        int capitals = Character.isUpperCase(letter) ? 1 : 0;
        return "$\\" + name.substring(0, capitals) + name.substring(capitals).toLowerCase(Locale.ROOT) + "$";
    }

    /** Returns a value, with the distances to the ends of its interval above and below. */
    static String figure(ReportedMean figure) {
        double value = figure.value();
        if (!Double.isFinite(value)) {
            return value < 0 ? "$-\\infty$" : "$\\infty$";
        }
        BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros();
        int magnitude = rounded.precision() - rounded.scale() - 1;
        int power = magnitude < -3 || magnitude > 3 ? magnitude : 0;
        int decimals = Math.max(0, 2 - magnitude + power);
        String digits = digits(value, power, decimals);
        if (Double.isFinite(figure.width())) {
            digits += "^{+" + digits(figure.high() - value, power, decimals) + "}_{-"
                    + digits(value - figure.low(), power, decimals) + "}";
        }
        return "$" + digits + (power == 0 ? "" : " \\times 10^{" + power + "}") + "$";
    }

    private static String digits(double value, int power, int decimals) {
        return BigDecimal.valueOf(value)
                .scaleByPowerOfTen(-power)
                .setScale(decimals, RoundingMode.HALF_UP)
                .toPlainString();
    }
}

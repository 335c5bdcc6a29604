package org.isacbench.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** Prints a Markdown table, a row at a time, so that a long study shows its progress. */
final class MarkdownTable {
    private MarkdownTable() {}

    static void head(String... titles) {
        System.out.println();
        row(titles);
        System.out.println("|---" + "|--:".repeat(titles.length - 1) + "|");
    }

    static void row(String... cells) {
        row(List.of(cells));
    }

    static void row(List<String> cells) {
        System.out.println("| " + String.join(" | ", cells) + " |");
    }

    /** Rounds to two significant digits, or three from 100 on. */
    static String number(double value) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(value < 100 ? 2 : 3))
                .toPlainString();
    }
}

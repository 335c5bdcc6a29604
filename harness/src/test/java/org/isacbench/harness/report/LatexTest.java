package org.isacbench.harness.report;

import static org.assertj.core.api.Assertions.assertThat;

import org.isacbench.harness.statistics.ReportedMean;
import org.junit.jupiter.api.Test;

class LatexTest {
    @Test
    void textLosesItsMeaningToLatex() {
        assertThat(Latex.text("\\input{x} 5% $a_b^c$ & #~"))
                .isEqualTo(
                        "\\textbackslash{}input\\{x\\} 5\\% \\$a\\_b\\textasciicircum{}c\\$ \\& \\#\\textasciitilde{}");
        assertThat(Latex.text("[1] *a--b\n\n<c>")).isEqualTo("{[}1] {*}a-{}-b  \\textless{}c\\textgreater{}");
    }

    @Test
    void loneGreekLettersBecomeSymbolsAndWordsStay() {
        assertThat(Latex.text("λ=1 Δt λόγος Метод 估计")).isEqualTo("$\\lambda$=1 $\\Delta$t λόγος Метод 估计");
    }

    @Test
    void anIntervalHasTheDecimalsAndPowerOfItsValue() {
        assertThat(Latex.figure(new ReportedMean(-12.34, -12.8, -11.62, 0, 9))).isEqualTo("$-12.3^{+0.7}_{-0.5}$");
        assertThat(Latex.figure(new ReportedMean(2e-5, 1.5e-5, 3e-5, 0, 9)))
                .isEqualTo("$2.00^{+1.00}_{-0.50} \\times 10^{-5}$");
        assertThat(Latex.figure(new ReportedMean(0.5, Double.NaN, Double.NaN, 0.5, 1)))
                .isEqualTo("$0.500$");
    }
}

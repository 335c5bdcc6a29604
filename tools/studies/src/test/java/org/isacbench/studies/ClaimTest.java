package org.isacbench.studies;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.statistics.Difference;
import org.junit.jupiter.api.Test;

class ClaimTest {
    private static final Rule BETTER = Rule.better(Metric.CHANNEL_NMSE);
    private static final Rule CLOSE = Rule.noWorse(Metric.DATA_NMSE, 1);
    private static final Rule SAME = Rule.equal(Metric.CHANNEL_NMSE, 0.3);
    private static final String UNDECIDED = "**Does not hold** on this evidence, which does not refute it either";

    private static Claim.Check check(String where, Rule rule, double low, double high, double pValue) {
        return new Claim.Check(where, rule, new Difference((low + high) / 2, low, high, pValue, 100, 0, 0));
    }

    private static String verdict(Claim.Check... checks) {
        return new Claim("", "", List.of(checks)).verdict();
    }

    @Test
    void aGainMustBeSignificantAndHaveTheRightSign() {
        assertThat(verdict(check("here", BETTER, -3, -1, 0.001))).isEqualTo("**Holds**");
        assertThat(verdict(check("here", BETTER, 1, 3, 0.001))).isEqualTo("**Does not hold**");
        assertThat(verdict(check("here", BETTER, -3, 1, 0.3))).isEqualTo(UNDECIDED);
    }

    @Test
    void lookingInMorePlacesRaisesTheBar() {
        Claim.Check marginal = check("here", BETTER, -2, -0.1, 0.04);

        assertThat(verdict(marginal)).isEqualTo("**Holds**");
        assertThat(verdict(marginal, check("there", BETTER, -1, 1, 0.9))).isEqualTo(UNDECIDED);
    }

    @Test
    void closenessNeedsTheWholeIntervalWithinTheMargin() {
        assertThat(verdict(check("here", SAME, 0.1, 0.2, 0.001))).isEqualTo("**Holds**");
        assertThat(verdict(check("here", SAME, -2, 2, 1))).isEqualTo(UNDECIDED);
        assertThat(verdict(check("here", SAME, -2, -1, 0.001))).isEqualTo("**Does not hold**");
        assertThat(verdict(check("here", CLOSE, -2, -1, 0.001))).isEqualTo("**Holds**");
        assertThat(verdict(check("here", CLOSE, 0.5, 1.1, 0.001))).isEqualTo(UNDECIDED);
        assertThat(verdict(check("here", CLOSE, 1.1, 2, 0.001))).isEqualTo("**Does not hold**");
        assertThat(verdict(check("here", CLOSE, Double.NaN, Double.NaN, Double.NaN)))
                .isEqualTo(UNDECIDED);
    }

    @Test
    void aPartialVerdictSaysWhere() {
        assertThat(verdict(
                        check("-5 dB", BETTER, -1, 1, 0.9),
                        check("-5 dB", CLOSE, 0, 0.5, 0.1),
                        check("-12 dB", BETTER, -3, -2, 0.001),
                        check("-12 dB", CLOSE, 0, 0.5, 0.1)))
                .isEqualTo("**Holds only** for channel NMSE at -12 dB; for data NMSE");
    }

    @Test
    void onlyClosenessInLocalisationIsLeftOutWhereItWouldBeVacuous() {
        Rule gain = Rule.better(Metric.GOSPA);
        List<Claim.Check> checks = Stream.of(
                        CLOSE, gain, Rule.noWorse(Metric.GOSPA, 1), Rule.noWorse(Metric.LOCALIZATION, 1))
                .map(rule -> check("here", rule, -1, 0, 0.01))
                .toList();

        assertThat(new Claim("", "", checks).without(Rule::isCloseLocalisation).rules())
                .containsExactly(CLOSE, gain);
    }

    @Test
    void oneShortRunWithholdsTheVerdict() {
        Claim.Check brief = new Claim.Check("there", BETTER, new Difference(-2, -3, -1, 0.001, 99, 0, 0));

        assertThat(verdict(check("here", BETTER, -3, -1, 0.001), brief))
                .isEqualTo("No verdict: too few trials (99 of 100)");
    }
}

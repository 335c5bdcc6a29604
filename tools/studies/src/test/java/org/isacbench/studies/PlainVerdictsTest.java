package org.isacbench.studies;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.statistics.Difference;
import org.junit.jupiter.api.Test;

class PlainVerdictsTest {
    private static final List<String> PLACES = List.of("-5 dB", "10 dB", "2 pilots");

    /** Takes a character for each place and metric: + is met, - is refuted and ? is undecided. */
    private static Claim claim(String statement, String channel, String data, int trials) {
        List<Claim.Check> checks = new ArrayList<>();
        for (int i = 0; i < channel.length(); i++) {
            checks.add(check(PLACES.get(i), Metric.CHANNEL_NMSE, channel.charAt(i), trials));
            checks.add(check(PLACES.get(i), Metric.DATA_NMSE, data.charAt(i), trials));
        }
        return new Claim(statement, "", checks);
    }

    private static Claim.Check check(String where, Metric metric, char outcome, int trials) {
        double value = outcome == '-' ? 2 : -2;
        return new Claim.Check(
                where,
                Rule.better(metric),
                new Difference(value, value - 1, value + 1, outcome == '?' ? 0.5 : 1e-6, trials, 0, 0));
    }

    private static String words(String channel, String data) {
        return PlainVerdicts.words(claim("", channel, data, 100));
    }

    @Test
    void aBareYesNeedsEveryCheckAndABareNoARefutation() {
        assertThat(words("+++", "+++")).isEqualTo("yes");
        assertThat(words("??-", "???")).isEqualTo("no");
        assertThat(words("???", "???")).isEqualTo("neither shown nor refuted");
    }

    @Test
    void aPartialVerdictNamesItsSettings() {
        assertThat(words("+++", "++-")).isEqualTo("yes, except with 2 pilots");
        assertThat(words("++?", "+??")).isEqualTo("only at -5 dB, and in part at 10 dB");
        assertThat(words("+??", "??+")).isEqualTo("only in part, at -5 dB and with 2 pilots");
    }

    @Test
    void aMetricThatIsMetNowhereIsLeftOutByName() {
        assertThat(words("-??", "+++")).isEqualTo("only for data NMSE");
        assertThat(words("-??", "+?+")).isEqualTo("only for data NMSE, except at 10 dB");
    }

    @Test
    void missingAndShortRunsGiveNoVerdict() {
        Claim brief = claim("It wins", "-", "-", 99);
        Markdown page = new Markdown();
        PlainVerdicts.write(page, List.of(brief), List.of(claim("It wins", "", "", 100)));

        assertThat(page.text()).isEqualTo("1. **It wins.** On point scatterers, too few trials. On UMa, not tested.\n");
        assertThat(PlainVerdicts.refuted(List.of(brief), List.of(brief))).isEmpty();
    }

    @Test
    void refutedClaimsKeepTheNumbersOfTheList() {
        Claim sound = claim("first", "+?", "++", 100);
        Claim refuted = claim("second", "+-", "+-", 100);

        assertThat(PlainVerdicts.refuted(List.of(refuted, sound), List.of(sound, refuted)))
                .contains("claim 2 at 10 dB");
    }
}

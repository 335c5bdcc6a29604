package org.isacbench.studies;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.metrics.TrialResult;
import org.isacbench.harness.statistics.Summary;
import org.junit.jupiter.api.Test;

class ClaimsTest {
    private static final String IID = "em-turbo-bisvbi-iid";

    private final Random random = new Random(1);

    /** Makes 100 trials with both errors near a level, of which the first few fail. */
    private Entry entry(String label, String id, double levelDb, int failures) {
        Summary summary = new Summary(List.of(Map.of()), List.of(label), List.of(), 100);
        for (int trial = 0; trial < 100; trial++) {
            double error = Math.pow(10, (levelDb + random.nextGaussian()) / 10);
            TrialResult.Status status = trial < failures ? TrialResult.Status.FAILED : TrialResult.Status.OK;
            summary.add(new TrialResult(
                    Map.of(), trial, label, status, "", Map.of("channel_nmse", error, "data_nmse", error), Map.of()));
        }
        return new Entry(label, id, Entry.Kind.ESTIMATOR, summary.cells().get(0).tally());
    }

    private static Setting at(double snrDb, Entry... entries) {
        return new Setting(Map.of("snr_db", snrDb, "users", 4, "pilots_per_user", 8), List.of(entries));
    }

    @Test
    void theStrongerReadingOfABaselineDecides() {
        Setting setting =
                at(-5, entry(IID, IID, -15, 0), entry("vb-cesd", "vb-cesd", -13, 0), entry("tuned", "vb-cesd", -17, 0));

        assertThat(Claims.onSweep(List.of(setting))).extracting(Claim::verdict).containsExactly("**Does not hold**");
    }

    @Test
    void failuresCountAgainstAClaim() {
        Setting sound = at(0, entry(IID, IID, -20, 0), entry("vb-cesd", "vb-cesd", -15, 0));
        Setting failing = at(-10, entry(IID, IID, -20, 30), entry("vb-cesd", "vb-cesd", -15, 0));
        List<Claim> claims = Claims.onSweep(List.of(sound, failing));
        Markdown page = new Markdown();
        ClaimTables.evidence(page, claims);

        assertThat(claims.get(0).verdict()).isEqualTo("**Holds only** for channel NMSE at 0 dB; for data NMSE at 0 dB");
        assertThat(page.text()).containsPattern("\\| -10 dB \\| \\+.*\\(30 failed\\) \\*\\*refuted");
    }

    @Test
    void aChannelWithoutScatterersIsJudgedWithoutLocalisation() {
        Setting setting = at(0, entry(Study.PROPOSED, Study.PROPOSED, -20, 0), entry(IID, IID, -18, 0));

        assertThat(Claims.onSweep(List.of(setting))).singleElement().satisfies(claim -> {
            assertThat(claim.rules()).containsExactly(Rule.better(Metric.CHANNEL_NMSE));
            assertThat(claim.verdict()).isEqualTo("**Holds**");
        });
    }

    @Test
    void theOutcomeIsShownWhetherGoodOrBad() {
        Entry genie = new Entry(
                "genie",
                "genie",
                Entry.Kind.GIVEN_SIDE_INFORMATION,
                entry("genie", "genie", -40, 0).tally());
        Markdown page = new Markdown();
        OutcomeTable.write(
                page,
                List.of(
                        at(-5, entry(Study.PROPOSED, Study.PROPOSED, -12.5, 0), entry("omp", "omp", -9, 0), genie),
                        at(10, entry(Study.PROPOSED, Study.PROPOSED, -12.5, 0), entry("omp", "omp", -20, 0), genie)));

        assertThat(page.text())
                .contains("| channel NMSE | -5 | `em-turbo-bisvbi` | 1 of 2 | -3.")
                .contains("| data NMSE | 10 | `omp` | 2 of 2 | +7.")
                .doesNotContain("genie");
    }

    @Test
    void theHeadlineRanksWhateverWasRun() {
        Markdown page = new Markdown();
        FigureTables.headline(page, at(0, entry("old", "old", -10, 0), entry("a|b", "new", -20, 0)));

        assertThat(page.text()).containsSubsequence("| 1 | `a\\|b` | -", "| 2 | `old` | -");
    }
}

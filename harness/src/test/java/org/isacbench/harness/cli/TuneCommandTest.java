package org.isacbench.harness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.metrics.TrialResult;
import org.isacbench.harness.run.Tuning;
import org.isacbench.harness.store.StoredRun;
import org.junit.jupiter.api.Test;

class TuneCommandTest extends CommandFixture {
    private static final String STUDY = SMALL + """
            trials: 2
            channel: {data: h.bin}
            estimators:
              - oracle
              - {id: oracle, label: 'it''s: fixed', gain: 0.5}
              - guess
            """;

    private Finished tune(String yaml, int evaluations) throws IOException {
        return isacbench("tune", experiment(yaml), "--out", folder.resolve("tuning"), "--evaluations", evaluations);
    }

    private List<TrialResult> results(String run, String labelStart) throws IOException {
        List<TrialResult> results = new ArrayList<>();
        StoredRun.read(folder.resolve(run)).forEach(results::add);
        results.removeIf(result -> !result.estimator().startsWith(labelStart));
        return results;
    }

    private List<Double> errors(String run, String labelStart) throws IOException {
        return results(run, labelStart).stream()
                .map(result -> result.values().getOrDefault("channel_nmse", 0.0))
                .toList();
    }

    @Test
    void givesEqualBudgetsOnOtherFramesAndWritesARunnableFile() throws IOException {
        tune(STUDY, 4).assertStatus(0);
        assertThat(results("tuning/search", "guess")).hasSize(4 * 2).hasSameSizeAs(results("tuning/search", "oracle"));
        assertThat(folder.resolve("tuning/tuned.yaml"))
                .content()
                .contains("{id: oracle, gain: 0.9}", "gain: 0.5}", "{id: guess, coarse: {beams: 3}}", "data: ../h.bin");

        Finished longer = tune(STUDY, 8);
        assertThat(longer.err()).contains("16 of 24", "tuned-1.yaml");
        assertThat(longer.out()).contains("gain=1", "nothing to tune");

        isacbench("run", folder.resolve("tuning/tuned.yaml"), "--out", folder.resolve("out"))
                .assertStatus(0);
        assertThat(errors("out", "oracle")).containsExactly(0.0, 0.0);
        assertThat(errors("out", "it's: fixed")).hasSize(2);
        assertThat(errors("out", "guess")).hasSize(2).doesNotContainAnyElementsOf(errors("tuning/search", "guess"));
    }

    @Test
    void failingCannotWin() {
        Tuning.Candidate steady = new Tuning.Candidate(Map.of("gain", 1), 0, -10);
        Tuning.Candidate lucky = new Tuning.Candidate(Map.of("gain", 2), 1, -30);

        assertThat(new Tuning.Search("a", Metric.CHANNEL_NMSE, List.of(lucky, steady)).best())
                .contains(steady);
    }

    @Test
    void theHighestGoodputWins() {
        Tuning.Candidate slow = new Tuning.Candidate(Map.of("gain", 1), 0, 1e6);
        Tuning.Candidate fast = new Tuning.Candidate(Map.of("gain", 2), 0, 2e6);

        assertThat(new Tuning.Search("a", Metric.GOODPUT, List.of(slow, fast)).best())
                .contains(fast);
    }

    @Test
    void refusesWhenThereIsNothingToTune() throws IOException {
        tune(SMALL + "estimators: [troubled]", 4).assertRefused("no estimator has a parameter to tune");
    }
}

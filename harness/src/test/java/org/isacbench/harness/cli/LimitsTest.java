package org.isacbench.harness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.harness.metrics.TrialResult;
import org.isacbench.harness.store.ResultLines;
import org.isacbench.simulation.RandomStreams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LimitsTest extends CommandFixture {
    private static final int TRIALS = 3;

    private static String study(String trouble) {
        return SMALL + "trials: " + TRIALS + "\nestimators: [{id: troubled, trouble: " + trouble + "}]\n";
    }

    private void assertOnlyTroubledTrialsFailed(String reason) throws IOException {
        List<Integer> troubled = IntStream.range(0, TRIALS)
                .filter(trial -> RandomStreams.of(1, trial, "estimator").nextBoolean())
                .boxed()
                .toList();
        assertThat(troubled).hasSizeBetween(1, TRIALS - 1);
        assertThat(output("trials.jsonl")).hasLineCount(TRIALS);
        for (String line : output("trials.jsonl").lines().toList()) {
            TrialResult result = ResultLines.parse(line);
            assertThat(result.reason()).isEqualTo(troubled.contains(result.trial()) ? reason : "");
        }
    }

    @Test
    void aHangFailsItsTrialInThisProcess() throws IOException {
        Finished finished = run(study("hangs") + COLD + "time_limit_s: 0.5", "--threads", 2);

        finished.assertStatus(1);
        assertThat(finished.err()).contains("ignores cancellation", "--isolate");
        assertOnlyTroubledTrialsFailed("no answer within the time limit of 0.5 s (time_limit_s)");
    }

    @ParameterizedTest
    @CsvSource({
        "hangs, no answer within the time limit of 1 s (time_limit_s)",
        "hoards, out of memory at the limit of 64 MB (memory_limit_mb)",
        "exits, its JVM ended with exit status 7"
    })
    void anIsolatedEstimatorFailsAloneAndLeavesNoProcess(String trouble, String reason) throws IOException {
        String limit = trouble.equals("hangs") ? "time_limit_s: 1\n" : "";
        run(study(trouble) + COLD + limit + "memory_limit_mb: 64", "--threads", 1)
                .assertStatus(1);

        assertOnlyTroubledTrialsFailed(reason);
        assertThat(ProcessHandle.current().children()).isEmpty();
    }

    @Test
    void refusedSettingsStopAnIsolatedRunToo() throws IOException {
        run(SMALL + "estimators: [{id: faulty, fault: refuses}]", "--isolate", "--threads", 1)
                .assertRefused("study.yaml:2", "contradict");
    }

    @Test
    void theFirstCallIsNotMeasured() throws IOException {
        run(study("cold"), "--threads", 1).assertStatus(0);

        assertThat(value("troubled,allocated_bytes")).isBetween(1e6, 1.2e6);
        assertThat(output("summary.csv")).contains("troubled,cpu_time_s,");
    }
}

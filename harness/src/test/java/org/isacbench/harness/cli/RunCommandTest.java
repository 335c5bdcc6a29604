package org.isacbench.harness.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunCommandTest extends CommandFixture {
    private static final String GUESS = SMALL + "trials: 3\nsweep: {snr_db: [-5, 0]}\nestimators: [guess]\n";

    @Test
    void summarisesKnownErrorsOverAGrid() throws IOException {
        Finished finished = run(SMALL + """
                trials: 3
                sweep:
                  snr_db: [-5, 0]
                  channel.power: [1, 2.5]
                estimators: [oracle, {id: oracle, label: half, gain: 0.5}]
                """);

        finished.assertStatus(0);
        assertThat(output("summary.csv"))
                .startsWith("snr_db,channel.power,estimator,metric,value,ci_low,ci_high,median,trials,failed\n");
        assertThat(value("-5,2.5,oracle,channel_nmse_db")).isCloseTo(-20, within(1e-9));
        assertThat(value("0,1,half,channel_nmse_db")).isCloseTo(-6.0206, within(1e-4));
        assertThat(value("0,1,half,localization_rmse_m")).isEqualTo(3);
        assertThat(value("0,1,half,missed_scatterers")).isEqualTo(1);
        assertThat(value("0,1,half,gospa_m")).isCloseTo(Math.sqrt(9 + 50), within(1e-12));
        assertThat(output("summary.csv")).doesNotContain("user_position_rmse_m", ",ber,");
        assertThat(output("trials.jsonl")).hasLineCount(3 * 4 * 2).contains("\"channel_nmse\":0.25");
        assertThat(finished.out()).contains("oracle † was given side information, the true channel.");
        assertThat(output("report.html")).contains("half †", "<svg", "channel.power=2.5", "SNR is per user");
    }

    @ParameterizedTest
    @CsvSource({
        "throws, ArithmeticException: singular matrix",
        "shape, channel is 3x16x2 but must be 2x16x4",
        "nan, noise_variance has a NaN",
        "peeks, NOISE_VARIANCE was not granted"
    })
    void aFaultFailsItsTrialAndTheRunGoesOn(String fault, String reason) throws IOException {
        Finished finished =
                run(SMALL + "trials: 3\nestimators: [{id: faulty, fault: " + fault + "}, oracle]", "--threads", 1);

        finished.assertStatus(1);
        assertThat(finished.out()).contains("faulty failed in 3 of 3 trials", reason);
        assertThat(finished.err()).isEmpty();
        assertThat(output("summary.csv")).contains("\nfaulty,channel_nmse_db,,,,,0,3\n");
        assertThat(value("oracle,channel_nmse_db")).isCloseTo(-20, within(1e-9));
        assertThat(plugins.created).hasValue(3);
        assertThat(plugins.closed).hasValue(3);
    }

    @Test
    void refusedSettingsLeaveTheFolderUsable() throws IOException {
        run(SMALL + "estimators: [guess, {id: faulty, fault: refuses}]").assertRefused("study.yaml:2", "contradict");
        run(GUESS).assertStatus(0);
    }

    @Test
    void drawsBoundsAndSaysWhereTheyDoNotApply() throws IOException {
        run(SMALL + "trials: 2\nbounds: true\nsweep: {users: [1, 2, 3]}\nestimators: [oracle]")
                .assertStatus(0);

        assertThat(value("2,crb,channel_nmse_db")).isCloseTo(-30, within(1e-9));
        assertThat(value("2,crb,localization_rmse_m")).isEqualTo(2);
        assertThat(output("summary.csv")).doesNotContain("\n1,crb");
        assertThat(output("report.html")).contains("crb is not applicable in 2 of 6 trials: there is one user");
        assertThat(output("figures/channel_nmse_db.svg")).contains("stroke-dasharray", ">crb<");
    }

    @Test
    void recordsConvergenceOnRequest() throws IOException {
        run(SMALL + "trials: 1\nconvergence: true\nestimators: [{id: oracle, gain: 0.5}, guess]")
                .assertStatus(0);

        assertThat(output("trials.jsonl"))
                .contains("\"convergence\":{\"channel_nmse\":[1.0,0.25],\"data_nmse\":[1.0,1.0]}");
        assertThat(output("figures/convergence-channel_nmse_db.svg")).contains("Iteration");
    }

    @Test
    void keepsMapsOfTheFirstTrialsOnly() throws IOException {
        run(SMALL + "trials: 5\nestimators: [oracle, guess]").assertStatus(0);

        assertThat(output("trials.jsonl").lines().filter(line -> line.contains("\"map\"")))
                .hasSize(3)
                .allMatch(line -> line.contains("\"estimated_scatterers\":[[33.0,5.0,1.0]]"));
        assertThat(output("summary.csv")).doesNotContain("scatterer_coverage");
    }

    @Test
    void labelsStayText() throws IOException {
        run(GUESS.replace("[guess]", "[{id: guess, label: '=<b>\"a\", b'}]")).assertStatus(0);

        assertThat(output("summary.csv")).contains("\n-5,\"'=<b>\"\"a\"\", b\",channel_nmse_db,");
        assertThat(output("report.html")).contains("=&lt;b&gt;").doesNotContain("<b>");
    }

    @Test
    void choosesTheCoarseEstimator() throws IOException {
        run(SMALL + """
                trials: 1
                estimators:
                  - guess
                  - {id: guess, label: same, coarse: grid}
                  - {id: guess, label: refined, coarse: {beams: 5}}
                  - {id: guess, label: other, coarse: other-grid}
                  - {id: guess, label: both, coarse: {id: other-grid, beams: 7}}
                """).assertStatus(0);

        assertThat(value("guess,iterations")).isEqualTo(3);
        assertThat(value("same,iterations")).isEqualTo(3);
        assertThat(value("refined,iterations")).isEqualTo(5);
        assertThat(value("other,iterations")).isEqualTo(1);
        assertThat(value("both,iterations")).isEqualTo(7);
    }
}

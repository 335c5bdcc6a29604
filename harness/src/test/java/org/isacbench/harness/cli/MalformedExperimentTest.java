package org.isacbench.harness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MalformedExperimentTest extends CommandFixture {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            estimators: [guess];trails: 3                    | :2: unknown key 'trails'; did you mean 'trials'?
            estimators:;  - guess;  - oracel                 | :3: unknown joint estimator 'oracel'; did you mean 'oracle'?
            estimators:;  - id: oracle;    gian: 1           | :3: unknown oracle key 'gian'; did you mean 'gain'?
            estimators: [{id: oracle, gain: 3}]              | :1: gain must be a number from 0 to 2, not '3'
            estimators: [{id: oracle, gain: }]               | :1: gain has no value
            estimators: [{id: oracle, coarse: grid}]         | :1: oracle uses no coarse estimator
            estimators: [{id: guess, coarse: gird}]          | :1: unknown coarse estimator 'gird'; did you mean 'grid'?
            estimators: [{label: a}]                         | :1: this estimator has no id
            estimators:;  - guess;  - guess                  | :3: the label 'guess' is taken
            trials: 3                                        | : estimators must list at least one
            estimators: guess;scenario:;  snr: 3             | :3: unknown scenario key 'snr'; did you mean 'snr_db'?
            estimators: guess;scenario: {snr_db: .nan}       | :2: snr_db must be a number
            estimators: guess;scenario: 3                    | :2: scenario must be a mapping
            estimators: guess;scenario: {subcarriers: 8}     | :2: pilots_per_user (8) times users (4)
            estimators: guess;sweep: {users: [2, 200]}       | :2: at users=200: pilots_per_user
            estimators: guess;sweep: {channel.powr: [1]}     | :2: unknown sweep key 'channel.powr'; did you mean 'channel.power'?
            estimators: guess;sweep: {snr_db: []}            | :2: snr_db must list at least one value
            estimators: guess;sweep: {snr_db: [1, 1.0]}      | :2: snr_db lists 1 twice
            estimators: guess;channel: shared-scaterers      | :2: unknown channel model 'shared-scaterers'
            estimators: guess;trials: 2.5                    | :2: trials must be a whole number
            estimators: guess;seed: 1;seed: 2                | :3: 'seed' is given twice
            estimators: [guess;seed: 1                       | :2: not valid YAML
            estimators: &all [*all]                          | :1: *all lies within its own anchor
            - guess                                          | :1: an experiment must be a mapping
            """)
    void namesThePlaceInOneLine(String lines, String message) throws IOException {
        run(lines.replace(';', '\n')).assertRefused("study.yaml" + message);

        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void refusesBadArguments() throws IOException {
        isacbench("run", folder.resolve("absent.yaml")).assertRefused("absent.yaml: no such file");
        isacbench("run").assertRefused("EXPERIMENT.yaml");
        isacbench().assertRefused("--help");
        isacbench("list", "--plugins", folder.resolve("absent")).assertRefused("absent: no such file or folder");
        isacbench("describe", "orcle").assertRefused("did you mean 'oracle'?");
        run("estimators: guess", "--trials", 0).assertRefused("trials must be");
        run("estimators: guess", "--threads", 0).assertRefused("threads must be");
    }

    @Test
    void showsAStackTraceOnlyWhenAsked() throws IOException {
        assertThat(run("trails: 1", "--debug").err()).contains("\tat org.isacbench");
    }
}

package org.isacbench.harness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The projects that new-plugin writes are built in .ci/checks/new-plugin. */
class PluginAuthorCommandsTest extends CommandFixture {
    private Finished check(String... options) {
        return isacbench(Stream.concat(Stream.of("check-plugin", folder.resolve("fakes.jar")), Stream.of(options))
                .toArray());
    }

    @Test
    void aFailedCheckIsNamedAndGivesStatus1() {
        Finished checked = check("--id", "faulty", "--set", "fault=nan");

        checked.assertStatus(1);
        assertThat(checked.out())
                .contains("faulty (joint estimator)")
                .containsPattern("passed +shapes")
                .containsPattern("failed +finite +noise_variance has a NaN")
                .doesNotContain("oracle");
    }

    @Test
    void settingsAndScenarioKeysReachTheChecks() {
        check("--id", "shared-scatterers").assertStatus(0);
        assertThat(check("--id", "shared-scatterers", "--set", "power=0").out()).contains("all 0");
        assertThat(check("--id", "faulty", "--set", "fault=shape", "--set", "scenario.users=2")
                        .out())
                .contains("must have 2x60x12");
    }

    @Test
    void checkPluginRefusesBadInput() {
        check("--id", "orakle").assertRefused("did you mean 'oracle'");
        check("--id", "oracle", "--set", "gain=9").assertRefused("gain must be");
        check("--id", "grid", "--set", "beems=1").assertRefused("did you mean 'beams'");
        check("--id", "grid", "--set", "scenario.users=50").assertRefused("subcarriers");
        check("--time-limit", "0").assertRefused("--time-limit");
        isacbench("check-plugin", folder).assertRefused("this is a folder");
        isacbench("check-plugin", folder.resolve("absent.jar")).assertRefused("no such file");
    }

    @Test
    void checkPluginRefusesAJarThatDoesNotLoad() throws IOException {
        isacbench("check-plugin", Files.writeString(folder.resolve("notes.txt"), "text"))
                .assertRefused("does not load");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "My-Estimator", "two words", "a--b", "end-", "../up", "a_b", "oracle", "scenario"})
    void newPluginRefusesBadAndTakenIds(String id) {
        isacbench("new-plugin", folder.resolve("new"), "--id", id).assertRefused("--id");

        assertThat(folder.resolve("new")).doesNotExist();
    }

    @Test
    void newPluginOverwritesNothing() {
        isacbench("new-plugin", folder, "--id", "mine").assertRefused("not empty");
        isacbench("new-plugin", folder.resolve("fakes.jar"), "--id", "mine").assertRefused("a folder is needed");
        isacbench("new-plugin", folder.resolve("new"), "--id", "mine", "--kind", "bound")
                .assertRefused("--kind");

        assertThat(folder.resolve("pom.xml")).doesNotExist();
    }
}

package org.isacbench.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.isacbench.harness.Isacbench;
import org.isacbench.harness.RunResult;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A stranger's estimator in the assembled product, from the command line and from Java. */
class ProductTest {
    @TempDir
    Path folder;

    private Path study;

    @BeforeEach
    void buildPlugin() throws Exception {
        new JarBuilder(folder).estimator("stranger", "\"zero\"", "").writeTo(folder.resolve("my plugins/zero.jar"));
        study = Files.writeString(folder.resolve("study.yaml"), "trials: 2\nestimators: [zero]\n");
    }

    @Test
    void runsIntoTheDefaultFolder() throws Exception {
        Product.Finished finished = new Product(folder).run("run", "study.yaml", "--plugins", "my plugins");

        assertThat(finished.status()).as(finished.err()).isZero();
        assertThat(finished.out()).contains("results/study/report.html").doesNotContain("chatter");
        assertThat(folder.resolve("results/study/summary.csv")).content().contains("zero,channel_nmse_db,0,0,0,0,2,0");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void runsAsALibraryOnTheClassPath(boolean osgi) throws Exception {
        Files.writeString(folder.resolve("my plugins/torn.jar"), "not a jar");
        List<String> warnings = new ArrayList<>();
        Isacbench.Builder builder = Isacbench.builder()
                .plugins(Product.HOME.resolve("plugins"))
                .plugins(folder.resolve("my plugins"))
                .warnings(warnings::add);
        Isacbench bench = (osgi ? builder.osgi() : builder).open();
        RunResult result;
        try (bench) {
            assertThat(bench.pluginIds()).contains("zero", "shared-scatterers");
            result = bench.run(study, folder.resolve("out"));
        }

        assertThat(warnings).singleElement().asString().contains("torn.jar");
        assertThat(result.failed()).isZero();
        assertThat(result.report()).exists();
        assertThat(result.rows())
                .extracting(row -> List.of(row.estimator(), row.metric(), row.value(), row.trials()))
                .contains(List.of("zero", "channel_nmse_db", 0.0, 2));
        assertThatIllegalStateException().isThrownBy(() -> bench.run(study, folder.resolve("out")));
    }
}

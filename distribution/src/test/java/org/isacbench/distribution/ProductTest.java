package org.isacbench.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What only the assembled product can show: the launcher, module layers and the built-in jars. */
class ProductTest {
    @TempDir
    static Path folder;

    private static Product product;

    @BeforeAll
    static void buildPlugins() throws IOException {
        product = new Product(folder);
        StrangersPlugin.build(folder, folder.resolve("my plugins"), "first", 1);
        StrangersPlugin.build(folder, folder.resolve("my plugins"), "second", 2);
    }

    @ParameterizedTest
    @CsvSource({"first, 1", "second, 2"})
    void eachPluginSeesItsOwnLibraryAndNotTheHarness(String id, int version) throws Exception {
        Product.Finished finished = product.run("describe", id, "--plugins", "my plugins");

        assertThat(finished.err()).isEmpty();
        assertThat(finished.out()).contains("library " + version + ", isolated");
    }

    @Test
    void aBrokenJarDoesNotHideTheOthers() throws Exception {
        Files.writeString(Files.createDirectory(folder.resolve("broken")).resolve("torn.jar"), "not a jar");

        Product.Finished finished = product.run("list", "--plugins", "broken");

        assertThat(finished.status()).isZero();
        assertThat(finished.err()).hasLineCount(1).contains("torn.jar is left out");
        assertThat(finished.out()).containsPattern("shared-scatterers +channel model +1\\.0\\.0 .*channel-models");
    }

    @Test
    void aDuplicateIdNamesBothJars() throws Exception {
        Files.copy(
                folder.resolve("my plugins/first.jar"),
                Files.createDirectory(folder.resolve("more")).resolve("again.jar"));

        Product.Finished finished = product.run("list", "--plugins", "my plugins", "--plugins", "more");

        assertThat(finished.status()).isEqualTo(2);
        assertThat(finished.err()).hasLineCount(1).contains("first.jar", "again.jar");
    }

    @Test
    void runsAStrangersEstimatorIntoTheDefaultFolder() throws Exception {
        Files.writeString(folder.resolve("study.yaml"), "trials: 2\nestimators: [first]\n");

        Product.Finished finished = product.run("run", "study.yaml", "--plugins", "my plugins");

        assertThat(finished.status()).as(finished.err()).isZero();
        assertThat(finished.out()).contains("results/study/report.html").doesNotContain("chatter");
        assertThat(folder.resolve("results/study/summary.csv")).content().contains("first,channel_nmse_db,0,0,0,0,2,0");
    }
}

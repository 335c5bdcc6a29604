package org.isacbench.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShippedSchemaTest {
    @Test
    void isThatOfTheBuiltInPlugins(@TempDir Path folder) throws Exception {
        Product.Finished finished = new Product(folder).run("schema");
        String shipped = Files.readString(Product.HOME.resolve("experiments/experiment.schema.json"));

        assertThat(finished.status()).as(finished.err()).isZero();
        assertThat(shipped.equals(finished.out()))
                .withFailMessage("The schema is outdated; run ./isacbench schema > experiments/experiment.schema.json")
                .isTrue();
    }
}

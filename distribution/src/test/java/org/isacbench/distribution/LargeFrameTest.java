package org.isacbench.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LargeFrameTest {
    /** One line also shows that the HDF5 library logs nothing. */
    @Test
    void isRefusedInOneLineBeforeItFillsTheHeap(@TempDir Path folder) throws Exception {
        Path frame = Path.of("../libraries/frame-files/src/test/resources/saved/large.h5")
                .toAbsolutePath();

        Product.Finished finished =
                new Product(folder).run("estimate", frame.toString(), "--estimator", "ls", "--out", "out");

        assertThat(finished.status()).as(finished.err()).isEqualTo(2);
        assertThat(finished.err()).hasLineCount(1).contains("y is 200x1024x64", "200 MiB, above the limit", "-Xmx");
    }
}

package org.isacbench.studies;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CitySectionTest {
    @Test
    void withoutItsRunThePageKeepsWhatItHas(@TempDir Path folder) throws IOException {
        Path page = folder.resolve("results.md");
        assertThat(CitySection.text(folder, page)).isEmpty();

        Files.writeString(page, "# Results\n\n## Ray-traced cities\n\nFigures.\n\n## Convergence\n");
        assertThat(CitySection.text(folder, page)).isEqualTo("## Ray-traced cities\n\nFigures.\n");
    }
}

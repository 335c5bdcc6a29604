package org.isacbench.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InspectedChannelTest {
    @Test
    void theProposedKeysRunWithoutAWarning(@TempDir Path folder) throws Exception {
        // The user is 30 m to the north, and the delays count from the first path.
        Path paths = Files.writeString(folder.resolve("link.csv"), """
                gain,delay_ns,azimuth_deg,zenith_deg,user_x,user_y,user_z
                1+0j,0,90,90,0,30,0
                0.3j,80,60,90,0,30,0
                """);
        Path picture = folder.resolve("link.svg");

        Product.Finished shown = new Product(folder).run("inspect", paths.toString(), "--picture", picture.toString());

        assertThat(shown.out()).contains("panel_azimuth_deg: 90", "delays: relative", "No warnings");
        assertThat(Files.readString(picture))
                .contains("Delay (ns)", "Azimuth", "Elevation")
                .doesNotContain("NaN");
        String keys = shown.out()
                .lines()
                .map(String::strip)
                .filter(line -> line.matches("(scenario|channel): .*"))
                .collect(Collectors.joining("\n"));
        Path experiment = Files.writeString(folder.resolve("pasted.yaml"), keys + "\ntrials: 1\nestimators: [ls]\n");
        Product.Finished run = new Product(folder)
                .run(
                        "simulate",
                        experiment.toString(),
                        "--out",
                        folder.resolve("out").toString());
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err()).doesNotContain("warning");
    }
}

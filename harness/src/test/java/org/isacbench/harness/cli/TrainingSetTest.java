package org.isacbench.harness.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.isacbench.arrays.ArrayFiles;
import org.isacbench.arrays.ComplexArray;
import org.isacbench.arrays.NdArray;
import org.isacbench.arrays.RealArray;
import org.junit.jupiter.api.Test;

class TrainingSetTest extends CommandFixture {
    private static final String SWEEP = SMALL + "trials: 4\nsweep: {snr_db: [80, 90]}\n";
    private static final int CHANNEL = 2 * 16 * 4;

    private Finished simulate(String yaml, String out, Object... options) throws IOException {
        return isacbench(
                Stream.concat(Stream.of("simulate", experiment(yaml), "--out", folder.resolve(out)), Stream.of(options))
                        .toArray());
    }

    private Map<String, NdArray> set(String yaml, String out, Object... options) throws IOException {
        simulate(yaml, out, options).assertStatus(0);
        return ArrayFiles.read(folder.resolve(out));
    }

    private static double[] re(NdArray array) {
        return array instanceof ComplexArray complex ? complex.re() : ((RealArray) array).values();
    }

    @Test
    void bothFormatsHoldFramesThatTheirTruthExplains() throws IOException {
        Map<String, NdArray> npz = set(SWEEP, "set.npz", "--training", 3);
        Map<String, NdArray> mat = set(SWEEP, "set.mat", "--training", 3);

        assertThat(re(npz.get("snr_db"))).containsExactly(80, 90, 80);
        assertThat(mat.get("noise_variance").shape()).containsExactly(3, 1);
        assertThat(re(npz.get("point"))).containsExactly(0, 1, 0);
        assertThat(re(npz.get("format_version"))).containsExactly(2);
        assertThat(npz.get("channel").shape()).containsExactly(3, 2, 16, 4);
        assertThat(npz.get("region").shape()).containsExactly(1, 2, 3);
        assertThat(npz.get("data_power").shape()).startsWith(1);
        for (String name : List.of("y", "pilots", "data_power", "channel", "data", "scatterers")) {
            assertThat(mat.get(name)).as(name).usingRecursiveComparison().isEqualTo(npz.get(name));
        }
        ComplexArray y = (ComplexArray) npz.get("y");
        ComplexArray h = (ComplexArray) npz.get("channel");
        ComplexArray pilots = (ComplexArray) npz.get("pilots");
        ComplexArray data = (ComplexArray) npz.get("data");
        for (int i = 0; i < y.size(); i++) {
            double sum = 0;
            for (int k = 0; k < 2; k++) {
                int sent = i / 4 * 2 + k;
                int at = i / (y.size() / 3) * CHANNEL + k * 64 + i % 64;
                sum += h.re()[at] * (data.re()[sent] + pilots.re()[sent % pilots.size()])
                        - h.im()[at] * (data.im()[sent] + pilots.im()[sent % pilots.size()]);
            }
            assertThat(y.re()[i]).isCloseTo(sum, within(1e-3));
        }
    }

    @Test
    void noChannelIsATestOneAndAFrameDependsOnItsIndexAlone() throws IOException {
        double[] all = re(set(SWEEP, "all.npz", "--training", 8).get("channel"));
        Map<String, NdArray> last = set(
                SWEEP, "last.npz", "--training", 1, "--first", 7, "--point", "snr_db=80", "--arrays", "channel,snr_db");
        simulate(SWEEP, "test").assertStatus(0);

        assertThat(last).containsOnlyKeys("format_version", "channel", "snr_db");
        assertThat(re(last.get("snr_db"))).containsExactly(80);
        assertThat(re(last.get("channel"))).containsExactly(Arrays.copyOfRange(all, 7 * CHANNEL, all.length));
        try (Stream<Path> truths = Files.list(folder.resolve("test/truth"))) {
            assertThat(truths.map(file -> re(ArrayFiles.read(file).get("channel"))))
                    .hasSize(8)
                    .allSatisfy(test -> assertThat(Arrays.stream(all).map(Math::abs))
                            .doesNotContain((double) (float) Math.abs(test[0])));
        }
    }

    @Test
    void whatCannotBeWrittenIsRefusedAndLeavesNoFile() throws IOException {
        String turns =
                "scenario: {users: 2, array_shape: [2, 1]}\nwaveform: turns\nchannel: ones\nsweep: {waveform.band: [4, 6]}";
        assertThat(simulate(turns, "set.npz", "--training", 2).err()).contains("differ too much in y", "--point");
        assertThat(simulate(SMALL, "set.npz", "--training", 2_000_000_000).err())
                .contains("such frames fit", "--first");
        assertThat(simulate(SMALL, "set.npz", "--training", 1, "--arrays", "Y").err())
                .contains("no array 'Y'", "y, pilots");
        simulate(SMALL, "set.npz", "--training", 0).assertRefused("at least 1");
        simulate(SMALL, "set.npz", "--first", 1).assertRefused("add --training");
        assertThat(folder.resolve("set.npz")).doesNotExist();

        assertThat(simulate(turns, "set", "--training", 2, "--point", "waveform.band=6", "--format", "mat")
                        .out())
                .contains("training.mat");
        simulate(SMALL, "set", "--training", 1, "--format", "mat").assertRefused("training.mat exists");
    }
}

package org.isacbench.external;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.isacbench.api.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProgramFilesTest {
    private final ExternalProvider provider = new ExternalProvider();

    @TempDir
    Path folder;

    private void write(String name, String content) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.writeString(folder.resolve(name), content);
    }

    private void touch(String names) throws IOException {
        for (String name : names.split(" ", -1)) {
            write(name, "");
        }
    }

    private Settings settings(Map<String, ?> given) {
        Map<String, Object> values = new HashMap<>(given);
        values.put("folder", folder.toString());
        return Settings.of(provider.parameters(), values);
    }

    private String[] watched(Map<String, ?> given) {
        return provider.inputFiles(settings(given)).orElseThrow().stream()
                .map(file -> folder.relativize(file).toString().replace('\\', '/'))
                .toArray(String[]::new);
    }

    @Test
    void watchesWhatTheSettingsName() throws IOException {
        touch("run.py a.pt b.pt c.pt best/deep/d.pt best/.hidden out/trials.jsonl notes.md log.txt venv/python3 e.pt");

        assertThat(watched(Map.of(
                        "command", List.of("venv/python3", "run.py", "--weights=a.pt"),
                        "options",
                                Map.of("w", "b.pt", "model_folder", "best", "here", ".", "o", "out", "log", "log.txt"),
                        "environment", Map.of("WEIGHTS", "c.pt"),
                        "reads", List.of("e.pt"),
                        "writes", List.of("log.txt"))))
                .containsExactlyInAnyOrder("run.py", "a.pt", "b.pt", "c.pt", "best/deep/d.pt", "e.pt");
    }

    @Test
    void followsPythonsImportsAndTheFilesThatCodeNames() throws IOException {
        write("code/run.py", """
                import numpy as np, helper
                from net.layers import (
                    dense,
                )
                # import plot
                weights = np.load("w.npy")
                np.save("debug.npy", np.load(exchange / "frame.npz"))
                frame = "frame.npz"
                """);
        write("code/net/layers/__init__.py", "from ..units import relu\nimport shared");
        touch("code/helper.py code/plot.py code/net/units.py code/net/unused.py code/net/layers/dense.py");
        touch("w.npy debug.npy frame.npz lib/shared.py lib/other.py");

        assertThat(watched(Map.of(
                        "command", List.of("python3", "code/run.py"), "environment", Map.of("PYTHONPATH", "lib"))))
                .containsExactlyInAnyOrder(
                        "code/run.py",
                        "code/helper.py",
                        "code/net/layers/__init__.py",
                        "code/net/layers/dense.py",
                        "code/net/units.py",
                        "lib/shared.py",
                        "w.npy");
    }

    @Test
    void followsMatlabsFunctions() throws IOException {
        write("mine.m", "function r = mine(f)\n% see plots\nload net\nr = denoise(f.y') + step(f.y');\n");
        touch("serve.m denoise.m private/step.m plots.m net.mat w.mat");

        assertThat(watched(Map.of("command", List.of("octave", "--eval", "serve(@mine, 'w.mat')"))))
                .containsExactlyInAnyOrder("serve.m", "mine.m", "denoise.m", "private/step.m", "net.mat", "w.mat");
    }

    @Test
    void refusesToWatchWhatIsNotThere() {
        assertThatThrownBy(() -> provider.create(settings(Map.of("command", "python3", "reads", "wieghts.pt"))))
                .hasMessageContaining("reads lists 'wieghts.pt'");
    }
}

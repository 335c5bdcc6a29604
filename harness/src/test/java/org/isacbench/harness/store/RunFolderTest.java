package org.isacbench.harness.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.isacbench.harness.metrics.TrialResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunFolderTest {
    @TempDir
    Path parent;

    private static RunManifest manifest(int seed) {
        RunManifest.Plan plan = new RunManifest.Plan("../a b", seed, 1, false, List.of(), List.of(), List.of());
        return new RunManifest(RunManifest.FORMAT_VERSION, plan, Map.of(), Map.of(), Map.of());
    }

    @Test
    void theDefaultFolderResumesItsOwnRunAndAvoidsOthers() throws IOException {
        Path first = RunFolder.choose(parent, manifest(1));
        try (RunFolder folder = RunFolder.open(first, manifest(1))) {
            folder.journal().append(new TrialResult(Map.of(), 0, "a", TrialResult.Status.OK, "", Map.of(), Map.of()));
        }

        assertThat(first).hasParent(parent);
        assertThat(RunFolder.choose(parent, manifest(1))).isEqualTo(first);
        assertThat(RunFolder.choose(parent, manifest(2))).hasFileName(first.getFileName() + "-2");
    }

    @Test
    void refusesAFolderInUse() throws IOException {
        try (RunFolder held = RunFolder.open(parent, manifest(1))) {
            assertThatThrownBy(() -> RunFolder.open(held.path(), manifest(1))).hasMessageContaining("another run");
        }
    }

    @Test
    void namesADamagedLine() throws IOException {
        RunFolder.open(parent, manifest(1)).close();
        Files.writeString(parent.resolve("trials.jsonl"), "{\"trial\": 0}\n");

        assertThatThrownBy(() -> RunFolder.open(parent, manifest(1))).hasMessageContaining("trials.jsonl:1");
    }
}

package org.isacbench.harness.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.isacbench.harness.experiment.TrialControls;
import org.isacbench.harness.metrics.TrialResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunFolderTest {
    private static final RunManifest MANIFEST = new RunManifest(
            RunManifest.FIRST_VERSION,
            new RunManifest.Plan("a", 1, 1, false, List.of(), List.of(), List.of(), TrialControls.DEFAULTS, List.of()),
            Map.of(),
            Map.of(),
            Map.of());

    @TempDir
    Path parent;

    private static Provenance seed(int seed) {
        return new Provenance(Map.of("seed", String.valueOf(seed)), List.of(), Map.of());
    }

    private static RunFolder open(Path path) throws IOException {
        return RunFolder.open(path, MANIFEST, seed(1), RedoPolicy.NOTHING, note -> {});
    }

    private static TrialResult result(int trial) {
        return new TrialResult(Map.of(), trial, "a", TrialResult.Status.OK, "", Map.of(), Map.of());
    }

    @Test
    void theDefaultFolderResumesItsOwnRunAndAvoidsOthers() throws IOException {
        List<String> notes = new ArrayList<>();
        Path first = RunFolder.choose(parent, "../a b", seed(1), Set.of(), notes::add);
        try (RunFolder folder = open(first)) {
            folder.journal().append(result(0));
        }

        assertThat(first).hasParent(parent);
        assertThat(RunFolder.choose(parent, "../a b", seed(1), Set.of(), notes::add))
                .isEqualTo(first);
        assertThat(RunFolder.choose(parent, "../a b", seed(2), Set.of(), notes::add))
                .hasFileName(first.getFileName() + "-2");
        assertThat(notes).singleElement().asString().contains("seed was 1 and is now 2", "--recompute");
    }

    @Test
    void refusesAFolderInUse() throws IOException {
        try (RunFolder held = open(parent)) {
            assertThatThrownBy(() -> open(held.stored().path())).hasMessageContaining("another run");
        }
    }

    @Test
    void namesADamagedLineButReadsWhatAnEditorSaved() throws IOException {
        open(parent).close();
        Path journal = parent.resolve("trials.jsonl");
        Files.writeString(journal, "\uFEFF" + ResultLines.format(result(0)) + "\r\n\r\n");
        try (RunFolder folder = open(parent)) {
            assertThat(folder.journal().has(Map.of(), 0, "a")).isTrue();
        }

        Files.writeString(journal, "{\"trial\": 0}\n", StandardOpenOption.APPEND);
        assertThatThrownBy(() -> open(parent)).hasMessageContaining("trials.jsonl:3");
    }

    @Test
    void aFullDiskIsNamedAndNothingFollowsHalfALine() throws IOException {
        Path file = parent.resolve("trials.jsonl");
        AtomicInteger room = new AtomicInteger(150);
        UnaryOperator<OutputStream> disk = out -> new FilterOutputStream(out) {
            @Override
            public void write(int value) throws IOException {
                if (room.getAndDecrement() == 0) {
                    throw new IOException("No space left on device");
                }
                super.write(value);
            }
        };
        try (Journal journal = new Journal(file, disk)) {
            journal.append(result(0));
            for (int trial : List.of(1, 2)) {
                assertThatThrownBy(() -> journal.append(result(trial)))
                        .hasMessageContainingAll(file.toString(), "No space left", "resumes");
            }
        }

        new Journal(file).close();
        assertThat(file).hasContent(ResultLines.format(result(0)));
    }
}

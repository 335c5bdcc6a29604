package org.isacbench.arrays;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WritingTest {
    @Property(tries = 25, seed = "1")
    void whatIsWrittenIsReadBack(
            @ForAll @IntRange(max = 120) int rows, @ForAll @IntRange(max = 120) int columns, @ForAll long seed)
            throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        double[] re = random.doubles((long) rows * columns).toArray();
        double[] im = random.doubles(re.length).toArray();
        TextArray text = new TextArray(List.of(3), List.of("", "qpsk", "τ📡"));
        Path file = Files.createTempFile("arrays", ".NPZ");
        try {
            ArrayFiles.write(
                    file,
                    Map.of(
                            "c",
                            new ComplexArray(List.of(rows, columns), re, im),
                            "r",
                            RealArray.vector(re),
                            "t",
                            text));
            Map<String, NdArray> read = ArrayFiles.read(file);
            assertThat(read.get("c").shape()).containsExactly(rows, columns);
            assertThat(((ComplexArray) read.get("c")).re()).isEqualTo(re);
            assertThat(((ComplexArray) read.get("c")).im()).isEqualTo(im);
            assertThat(((RealArray) read.get("r")).values()).isEqualTo(re);
            assertThat(read.get("t")).isEqualTo(text);
        } finally {
            Files.delete(file);
        }
    }

    @Test
    void aFailedWriteLeavesTheOldFileAlone(@TempDir Path folder) {
        Path file = folder.resolve("a.npy");
        ArrayFiles.write(file, Map.of("a", TextArray.scalar("old")));
        assertThatThrownBy(() -> ArrayFiles.write(file, Map.of())).hasMessageContainingAll("a.npy", ".npz");
        assertThat(ArrayFiles.read(file)).containsEntry("a", TextArray.scalar("old"));
        assertThat(folder.toFile().list()).containsExactly("a.npy");
    }

    @Test
    void explainsBadDestinations(@TempDir Path folder) {
        assertThatThrownBy(() -> ArrayFiles.write(folder.resolve("a.txt"), Map.of()))
                .hasMessageContainingAll("a.txt", ".npz");
        assertThatThrownBy(() -> ArrayFiles.write(folder.resolve("no/a.npz"), Map.of()))
                .hasMessageContainingAll("a.npz", "no such folder");
    }
}

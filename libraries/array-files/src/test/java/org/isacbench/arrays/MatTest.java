package org.isacbench.arrays;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MatTest {
    private static final ComplexArray CUBE = new ComplexArray(
            List.of(2, 3, 4),
            IntStream.range(0, 24).asDoubleStream().toArray(),
            IntStream.range(0, 24).mapToDouble(i -> 0.5 - i).toArray());

    @TempDir
    Path folder;

    private Path written() {
        Path file = folder.resolve("ours.mat");
        ArrayFiles.write(
                file,
                new TreeMap<>(Map.of("cube", CUBE, "row", RealArray.vector(1, 2), "word", TextArray.scalar("qpsk"))));
        return file;
    }

    private void octave(String code) throws IOException, InterruptedException {
        Process process;
        try {
            process = new ProcessBuilder("octave-cli", "--norc", "--quiet", "--no-history", "--eval", code)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(folder.resolve("log").toFile())
                    .start();
        } catch (IOException e) {
            System.err.println("Skipped: this test needs octave-cli");
            process = abort("needs octave-cli");
        }
        assertThat(process.waitFor())
                .as(Files.readString(folder.resolve("log")))
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"-v6", "-v7", "-hdf5"})
    void agreesWithOctaveInBothDirections(String version) throws Exception {
        written();
        octave("load ours.mat; assert(cube(2,1,3), 14-13.5i); assert(row, [1 2]); assert(word, 'qpsk');"
                + "narrow = int16([1 -2; 3 4]); flag = true; half = single(0.5); none = []; rows = ['ab '; 'cde'];"
                + "record.a = 1; record.in.word = 'ab'; drops = struct('tau', {1, [2 3]}); steps = 1:2:7;"
                + "cells = {1, 'x'; cube, {}}; thin = sparse(1); save " + version + " theirs.mat");

        try (ArrayFile file = ArrayFiles.open(folder.resolve("theirs.mat"))) {
            assertThat(file.read("cube")).usingRecursiveComparison().isEqualTo(CUBE);
            assertThat(((RealArray) file.read("narrow")).values()).containsExactly(1, -2, 3, 4);
            assertThat(((RealArray) file.read("flag")).values()).containsExactly(1);
            assertThat(((RealArray) file.read("half")).values()).containsExactly(0.5);
            assertThat(file.read("none").size()).isZero();
            assertThat(file.read("word")).isEqualTo(TextArray.scalar("qpsk"));
            assertThat(((TextArray) file.read("rows")).values()).containsExactly("ab", "cde");
            assertThat(((RealArray) file.read("steps")).values()).containsExactly(1, 3, 5, 7);
            assertThat(((RealArray) file.read("drops(2).tau")).values()).containsExactly(2, 3);
            assertThat(file.read("record.in.word")).isEqualTo(TextArray.scalar("ab"));
            assertThat(file.read("cells{2}")).usingRecursiveComparison().isEqualTo(CUBE);
            assertThat(file.read("cells{4}").size()).isZero();
            assertThat(file.variables())
                    .extracting(variable -> variable.name() + " " + variable.describe())
                    .contains("cube 2x3x4 complex double", "narrow 2x2 int16", "flag 1x1 logical", "half 1x1 single");
            assertThatThrownBy(() -> file.read("thin")).hasMessageContainingAll("sparse", "full(x)");
            assertThatThrownBy(() -> file.read("record")).hasMessageContainingAll("'record'", "record.a");
        }
    }

    @Test
    void readsWhatItWrites() {
        Map<String, NdArray> arrays = ArrayFiles.read(written());

        assertThat(arrays.get("cube")).usingRecursiveComparison().isEqualTo(CUBE);
        assertThat(arrays.get("row").shape()).containsExactly(1, 2);
    }

    @Test
    void refusesAFileThatIsCutShort() throws IOException {
        byte[] bytes = Files.readAllBytes(written());
        Path cut = Files.write(folder.resolve("cut.mat"), Arrays.copyOf(bytes, 300));

        assertThatThrownBy(() -> ArrayFiles.read(cut)).hasMessageContainingAll("cut.mat", "cut short");
    }

    @Test
    void meetsAnyDamagedByteWithItsOwnErrorOrNone() throws IOException {
        byte[] bytes = Files.readAllBytes(written());
        int refused = 0;
        for (int index = MatFormat.HEADER_BYTES; index < bytes.length; index++) {
            byte[] damaged = bytes.clone();
            damaged[index] = (byte) ~damaged[index];
            try {
                ArrayFiles.read(Files.write(folder.resolve("damaged.mat"), damaged));
            } catch (ArrayFileException e) {
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(50);
    }
}

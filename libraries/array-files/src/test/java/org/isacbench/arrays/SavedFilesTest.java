package org.isacbench.arrays;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads what NumPy, SciPy, h5py and Octave wrote for src/test/python/make_fixtures.py. */
class SavedFilesTest {
    static final Path SAVED = Path.of("src/test/resources/saved");
    static final ComplexArray CUBE = new ComplexArray(
            List.of(2, 3, 4),
            IntStream.range(0, 24).asDoubleStream().toArray(),
            IntStream.range(0, 24).mapToDouble(i -> 0.5 - i).toArray());

    private static ArrayFile open(String name) {
        return ArrayFiles.open(SAVED.resolve(name));
    }

    private static double[] values(ArrayFile file, String name) {
        return ((RealArray) file.read(name)).values();
    }

    @ParameterizedTest
    @CsvSource({
        "cube.npy, NumPy .npy",
        "stored.npz, NumPy .npz",
        "fortran-big-endian.npz, NumPy .npz",
        "big-endian.mat, MAT v5 or v6",
        "scipy-v5.mat, MAT v5 or v6",
        "scipy-v7.mat, MAT v7",
        "v7.3.mat, MAT v7.3",
        "octave-hdf5.mat, Octave's HDF5",
        "contiguous.h5, HDF5",
        "chunked.h5, HDF5"
    })
    void keepsTheIndexOrderOfTheProgramThatSaved(String name, String format) {
        try (ArrayFile file = open(name)) {
            assertThat(file.format()).isEqualTo(format);
            assertThat(file.read("cube")).usingRecursiveComparison().isEqualTo(CUBE);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"stored.npz", "scipy-v5.mat", "scipy-v7.mat", "v7.3.mat", "contiguous.h5", "chunked.h5"})
    void readsIntegersFlagsAndText(String name) {
        try (ArrayFile file = open(name)) {
            assertThat(values(file, "narrow")).containsExactly(1, -2, 3, 4);
            assertThat(values(file, "flags")).containsExactly(1, 0);
            assertThat(file.read("word")).isEqualTo(TextArray.scalar("qpsk"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"scipy-v5.mat", "scipy-v7.mat", "v7.3.mat"})
    void reachesIntoStructsAndCells(String name) {
        try (ArrayFile file = open(name)) {
            assertThat(file.read("record.in.cube")).usingRecursiveComparison().isEqualTo(CUBE);
            assertThat(file.variable("record.in.cube").orElseThrow().describe()).isEqualTo("2x3x4 complex single");
            assertThat(values(file, "drops(2).tau")).containsExactly(2, 3);
            assertThat(values(file, "cells{1}")).containsExactly(7);
            assertThat(file.read("cells{2}")).isEqualTo(TextArray.scalar("x"));
            assertThat(file.read("none").shape()).containsExactly(0, 3);
            assertThatThrownBy(() -> file.read("thin")).hasMessageContainingAll(name, "sparse", "full(x)");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            v4.mat            | MAT v4                 | save('-v7'
            octave-text.mat   | Octave's text format   | save('-v7'
            octave-binary.mat | Octave's binary format | save('-v7'
            octave-zip.mat    | gzip                   | save('-v7'
            pickle.npz        | pickled                | numpy.savez(
            objects.npz       | pickled                | numpy.savez(
            oversized.h5      | above the limit        | save a smaller part
            """)
    void namesWhatItDoesNotReadAndTheRemedy(String name, String cause, String remedy) {
        assertThatThrownBy(() -> ArrayFiles.read(SAVED.resolve(name)))
                .isInstanceOf(ArrayFileException.class)
                .hasMessageContainingAll(name, cause, remedy);
    }

    @Test
    void aStructAboveALimitHarmsNoOtherVariable() {
        try (ArrayFile file = open("crowded.mat")) {
            assertThatThrownBy(() -> file.read("deep")).hasMessageContaining("deeper than the limit of 16");
            assertThatThrownBy(() -> file.read("crowd")).hasMessageContaining("limit of 100000 fields and cells");
            assertThat(file.read("cube")).usingRecursiveComparison().isEqualTo(CUBE);
        }
    }
}

package org.isacbench.arrays;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reads what h5py wrote for src/test/python/hdf5_spread.py, under HDF5 1.10 and 2.2. */
class Hdf5Test {
    private static final Path REFUSED = SavedFilesTest.SAVED.resolve("refused.h5");

    @Test
    void readsWhatH5pyReads() throws IOException {
        H5pySpread spread = new H5pySpread(SavedFilesTest.SAVED.resolve("h5py"));

        assertThat(spread.wrong).isEmpty();
        assertThat(spread.refused).isEmpty();
        assertThat(spread.right).isGreaterThan(120);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            virtual | virtual dataset
            raw     | external storage
            szip    | (szip)
            long    | unusual precision
            table   | compound
            outside | external link
            broken  | link to /gone
            circle  | link to circle
            """)
    void refusesByNameAndReadsTheRestOfTheGroup(String name, String cause) {
        try (ArrayFile file = ArrayFiles.open(REFUSED)) {
            assertThatThrownBy(() -> file.read("run." + name))
                    .hasMessageContainingAll("refused.h5", name, cause)
                    .hasMessageNotContaining("damaged");
            assertThat(((RealArray) file.read("run.fine")).values()).containsExactly(1, 2);
        }
    }

    @Test
    void comparesAChunksChecksum(@TempDir Path folder) throws IOException {
        String changed = Files.readString(REFUSED, StandardCharsets.ISO_8859_1).replace("checked!", "chocked!");
        Path path = Files.writeString(folder.resolve("changed.h5"), changed, StandardCharsets.ISO_8859_1);
        try (ArrayFile file = ArrayFiles.open(path)) {
            assertThatThrownBy(() -> file.read("run.checked")).hasMessageContaining("checksum");
        }
    }
}

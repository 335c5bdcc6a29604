package org.isacbench.arrays;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Damages saved files at random. -Dfuzz.rounds=N does more of it. */
class FuzzTest {
    static final List<String> FILES = List.of(
            "cube.npy",
            "stored.npz",
            "fortran-big-endian.npz",
            "big-endian.mat",
            "scipy-v5.mat",
            "scipy-v7.mat",
            "v7.3.mat",
            "octave-hdf5.mat",
            "contiguous.h5",
            "chunked.h5",
            "h5py/latest-2.h5");
    private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 60);

    @TempDir
    Path folder;

    /** Reads all there is, and counts the refusals. Any other failure fails the test. */
    private int refusals(byte[] content) throws IOException {
        // A new name each time, because Windows does not overwrite a file that is still mapped.
        Path path = Files.write(Files.createTempFile(folder, "", ".bin"), content);
        int count = 0;
        try (ArrayFile file = ArrayFiles.open(path)) {
            for (Variable variable : file.variables()) {
                try {
                    assertThat(file.read(variable.name()).shape()).isEqualTo(variable.shape());
                } catch (ArrayFileException e) {
                    assertThat(e.getMessage()).contains(path.toString()).hasLineCount(1);
                    count += List.of("sparse", "type").contains(variable.type()) ? 0 : 1;
                }
            }
        } catch (ArrayFileException e) {
            assertThat(e.getMessage()).contains(path.toString()).hasLineCount(1);
            count++;
        }
        return count;
    }

    @ParameterizedTest
    @FieldSource("FILES")
    void changedBytesGiveArraysOrOurOwnError(String name) throws IOException {
        byte[] whole = Files.readAllBytes(SavedFilesTest.SAVED.resolve(name));
        assertThat(refusals(whole)).isZero();
        SplittableRandom random = new SplittableRandom(1);
        int refused = 0;
        for (int round = 0; round < ROUNDS; round++) {
            byte[] changed = whole.clone();
            for (int edits = 1 + random.nextInt(1 + whole.length / 500); edits > 0; edits--) {
                // Small and extreme values make plausible lengths and types.
                int[] choices = {0, 0x7f, 0xff, random.nextInt(20), random.nextInt(256)};
                changed[random.nextInt(whole.length)] = (byte) choices[random.nextInt(choices.length)];
            }
            refused += refusals(changed);
        }
        assertThat(refused).isPositive();
    }

    @ParameterizedTest
    @FieldSource("FILES")
    void aFileCutShortIsRefused(String name) throws IOException {
        byte[] whole = Files.readAllBytes(SavedFilesTest.SAVED.resolve(name));
        SplittableRandom random = new SplittableRandom(2);
        for (int round = 0; round < ROUNDS / 4; round++) {
            int length = random.nextInt(whole.length);
            if (!endsBetweenVariables(whole, length)) {
                assertThat(refusals(Arrays.copyOf(whole, length)))
                        .as("cut to %d bytes", length)
                        .isPositive();
            }
        }
    }

    /** A level 5 file states no total length, so such a part of it is a sound file. */
    private static boolean endsBetweenVariables(byte[] whole, int length) {
        if (!new String(whole, StandardCharsets.ISO_8859_1).startsWith("MATLAB 5")) {
            return false;
        }
        ByteBuffer bytes =
                ByteBuffer.wrap(whole).order(whole[126] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        int end = 128;
        while (end < length) {
            end += 8 + bytes.getInt(end + 4);
        }
        return end == length;
    }
}

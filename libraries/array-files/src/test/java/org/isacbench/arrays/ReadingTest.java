package org.isacbench.arrays;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReadingTest {
    @TempDir
    Path folder;

    private NdArray read(byte[] bytes) throws IOException {
        return ArrayFiles.read(Files.write(folder.resolve("a.npy"), bytes)).get("a");
    }

    @ParameterizedTest
    @CsvSource({
        "|b1,01,1",
        "|i1,ff,-1",
        "|u1,ff,255",
        "<i2,feff,-2",
        ">u2,fffe,65534",
        ">i4,fffffffd,-3",
        "<u4,ffffffff,4294967295",
        "<i8,fcffffffffffffff,-4",
        ">u8,8000000000000000,9223372036854775808",
        "<f2,00c1,-2.5",
        ">f2,0001,5.9604644775390625e-8",
        ">f2,7c00,Infinity",
        ">f4,3fc00000,1.5",
        "<f8,000000000000f83f,1.5"
    })
    void readsEveryRealType(String type, String hex, double expected) throws IOException {
        assertThat(((RealArray) read(NpyBytes.scalar(type, hex))).values()).containsExactly(expected);
    }

    @ParameterizedTest
    @CsvSource({">c8,3fc00000c0000000", "<c16,000000000000f83f00000000000000c0"})
    void readsComplexTypes(String type, String hex) throws IOException {
        ComplexArray array = (ComplexArray) read(NpyBytes.scalar(type, hex));
        assertThat(array.re()).containsExactly(1.5);
        assertThat(array.im()).containsExactly(-2);
    }

    @ParameterizedTest
    @CsvSource({"|S3,686900", "<U3,680000006900000000000000", ">U2,0000006800000069"})
    void readsTextWithoutItsPadding(String type, String hex) throws IOException {
        assertThat(read(NpyBytes.scalar(type, hex))).isEqualTo(TextArray.scalar("hi"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void turnsFortranOrderIntoCOrder(int version) throws IOException {
        RealArray array =
                (RealArray) read(NpyBytes.of(version, "'|u1'", true, "(2, 3, 2)", "00060208040a01070309050b"));
        assertThat(array.shape()).containsExactly(2, 3, 2);
        assertThat(array.values()).containsExactly(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11);
    }

    @Test
    void anUnreadableArrayHarmsNoOther() throws IOException {
        Path file = NpyBytes.compressed(
                folder.resolve("f.npz"),
                Map.of("notes", NpyBytes.scalar("|O", "80"), "y", NpyBytes.scalar("|u1", "07")));
        try (ArrayFile opened = ArrayFiles.open(file)) {
            assertThat(((RealArray) opened.read("y")).values()).containsExactly(7);
            assertThat(opened.find("x")).isEmpty();
            assertThatThrownBy(() -> opened.read("notes"))
                    .hasMessageContainingAll("f.npz", "'notes'", "pickled", "numpy.asarray");
            assertThatThrownBy(() -> opened.read("x")).hasMessageContainingAll("f.npz", "'x'", "missing", "notes");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '"',
            value = {
                "'<c16';(999999, 999999);above the limit",
                "'<f8';(99999999999999999999,);above the limit",
                "'<f8';(100000,);cut short",
                "'<f8';(2,);cut short",
                "'<f8';(-1,);damaged",
                "'<U9999999';();above the limit",
                "'<f16';();type <f16",
                "[('a', '<f8')];();structured"
            })
    void refusesWhatItCannotRead(String descr, String shape, String message) {
        assertThatThrownBy(() -> read(NpyBytes.of(1, descr, false, shape, "00")))
                .isInstanceOf(ArrayFileException.class)
                .hasMessageContainingAll("a.npy", message);
    }

    @Test
    void namesMissingAndForeignFiles() {
        assertThatThrownBy(() -> ArrayFiles.open(folder.resolve("no.npz")))
                .hasMessageContainingAll("no.npz", "no such file");
        assertThatThrownBy(() -> read(new byte[] {'1', ',', '2'})).hasMessageContainingAll("a.npy", "numpy.savez");
    }

    @Test
    void aDamagedArchiveNeverGivesWrongValues() throws IOException {
        Path file = folder.resolve("f.npz");
        ArrayFiles.write(file, Map.of("y", RealArray.vector(1, 2)));
        byte[] whole = Files.readAllBytes(file);
        int refused = 0;
        for (int at = 0; at < whole.length; at++) {
            Files.write(file, Arrays.copyOf(whole, at));
            assertThatThrownBy(() -> ArrayFiles.read(file)).isInstanceOf(ArrayFileException.class);
            byte[] changed = whole.clone();
            changed[at] ^= 0x55;
            try (ArrayFile opened = ArrayFiles.open(Files.write(file, changed))) {
                assertThat(((RealArray) opened.read("y")).values()).containsExactly(1, 2);
            } catch (ArrayFileException e) {
                assertThat(e.getMessage()).contains("f.npz").hasLineCount(1);
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(whole.length / 2);
    }
}

package org.isacbench.arrays;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextFilesTest {
    private static final String TEXT = "delay in µs;angle in °\r\n1,5;–3\r\n";

    @ParameterizedTest
    @CsvSource({
        "UTF-8, false",
        "UTF-8, true",
        "UTF-16LE, false",
        "UTF-16LE, true",
        "UTF-16BE, false",
        "UTF-16BE, true",
        "UTF-32LE, true",
        "UTF-32BE, true",
        "windows-1252, false"
    })
    void findsTheEncodingAndDropsTheMark(Charset charset, boolean mark, @TempDir Path folder) throws IOException {
        byte[] bytes = ((mark ? "\uFEFF" : "") + TEXT).getBytes(charset);
        Path file = Files.write(folder.resolve("a.csv"), bytes);
        StringWriter read = new StringWriter();
        try (Reader reader = TextFiles.open(file)) {
            reader.transferTo(read);
        }

        assertThat(read).hasToString(TEXT);
        assertThat(TextFiles.charset(file, bytes)).isEqualTo(charset);
    }

    @Test
    void refusesWhatIsNotText() {
        assertThatThrownBy(() -> TextFiles.charset(SavedFilesTest.SAVED.resolve("cube.npy")))
                .hasMessageContainingAll("cube.npy", "is not text");
    }
}

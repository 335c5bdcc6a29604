package org.isacbench.arrays;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;

/** Decodes text as editors, shells and spreadsheets save it. */
public final class TextFiles {
    private static final int SAMPLE_BYTES = 512;
    private static final int BYTE_ORDER_MARK = 0xfeff;

    private interface Source {
        InputStream open() throws IOException;
    }

    private TextFiles() {}

    /**
     * Opens a file in its {@link #charset}, after any byte-order mark. Lines keep the endings that they have.
     *
     * @throws ArrayFileException if it cannot be read or is not text
     */
    public static BufferedReader open(Path file) {
        Charset charset = charset(file);
        try {
            BufferedReader reader = new BufferedReader(new InputStreamReader(Files.newInputStream(file), charset));
            try {
                reader.mark(1);
                if (reader.read() != BYTE_ORDER_MARK) {
                    reader.reset();
                }
            } catch (IOException e) {
                reader.close();
                throw e;
            }
            return reader;
        } catch (IOException e) {
            throw ArrayFileException.reading(file.toString(), e);
        }
    }

    /**
     * Finds the encoding: UTF-16 or UTF-32 from a mark or from where the zero bytes are, else UTF-8 if all of the file
     * is valid as such, else Windows-1252.
     *
     * @throws ArrayFileException if it cannot be read or is not text
     */
    public static Charset charset(Path file) {
        return charset(file, () -> Files.newInputStream(file));
    }

    /** Finds the encoding of a file that is in memory, as one from a pipe must be. */
    public static Charset charset(Path file, byte[] content) {
        return charset(file, () -> new ByteArrayInputStream(content));
    }

    private static Charset charset(Path file, Source source) {
        try (InputStream in = source.open()) {
            String start = new String(in.readNBytes(SAMPLE_BYTES), StandardCharsets.ISO_8859_1);
            if (start.startsWith("\377\376\0\0") || start.startsWith("\0\0\376\377")) {
                return Charset.forName(start.charAt(0) == 0 ? "UTF-32BE" : "UTF-32LE");
            }
            if (start.startsWith("\377\376") || isWideAscii(start, 1)) {
                return StandardCharsets.UTF_16LE;
            }
            if (start.startsWith("\376\377") || isWideAscii(start, 0)) {
                return StandardCharsets.UTF_16BE;
            }
            if (start.indexOf(0) >= 0) {
                throw new ArrayFileException(file.toString(), "is not text; save it as plain text in UTF-8");
            }
            return start.startsWith("\357\273\277") || isUtf8(source)
                    ? StandardCharsets.UTF_8
                    : Charset.forName("windows-1252");
        } catch (IOException e) {
            throw ArrayFileException.reading(file.toString(), e);
        }
    }

    /** Tells whether most pairs of bytes are a character and a zero, with the zero at {@code high}. */
    private static boolean isWideAscii(String start, int high) {
        int pairs = start.length() / 2;
        long wide = IntStream.range(0, pairs)
                .filter(i -> start.charAt(2 * i + high) == 0 && start.charAt(2 * i + 1 - high) >= '\t')
                .count();
        return 2 * wide > pairs;
    }

    private static boolean isUtf8(Source source) throws IOException {
        try (Reader strict = new InputStreamReader(source.open(), StandardCharsets.UTF_8.newDecoder())) {
            strict.transferTo(Writer.nullWriter());
            return true;
        } catch (CharacterCodingException e) {
            return false;
        }
    }
}

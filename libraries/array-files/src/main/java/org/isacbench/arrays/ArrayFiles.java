package org.isacbench.arrays;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;

/** Reads and writes named arrays in any format. Every failure is an {@link ArrayFileException}. */
public final class ArrayFiles {
    private static final List<ArrayFormat> FORMATS = List.of(new NpzFormat(), new NpyFormat(), new MatFormat());
    private static final int SIGNATURE_BYTES = 520;

    private ArrayFiles() {}

    /** Returns the extensions that can be written, with their dots. */
    private static List<String> extensions() {
        return FORMATS.stream().map(ArrayFormat::extension).distinct().toList();
    }

    /** Opens a file, whose content decides the format. */
    public static ArrayFile open(Path file) {
        String start = start(file);
        try {
            for (ArrayFormat format : FORMATS) {
                if (format.recognises(start)) {
                    return format.open(file);
                }
            }
            if (Hdf5File.recognises(file)) {
                return Hdf5File.open(file, start);
            }
        } catch (IOException e) {
            throw ArrayFileException.reading(file.toString(), e);
        }
        throw new ArrayFileException(file.toString(), ForeignFormats.problemOfAny(start));
    }

    private static String start(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(SIGNATURE_BYTES), StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            throw ArrayFileException.reading(file.toString(), e);
        }
    }

    /** Reads every array, and so fails if any is unreadable; {@link #open} reads only those that are wanted. */
    public static Map<String, NdArray> read(Path file) {
        try (ArrayFile opened = open(file)) {
            Map<String, NdArray> arrays = new LinkedHashMap<>();
            opened.names().forEach(name -> arrays.put(name, opened.read(name)));
            return arrays;
        }
    }

    /** Writes a file in the format of its extension, in a folder that exists. It appears whole or not at all. */
    public static void write(Path file, Map<String, ? extends NdArray> arrays) {
        ArrayFormat format = FORMATS.stream()
                .filter(candidate -> file.toString().toLowerCase(Locale.ROOT).endsWith(candidate.extension()))
                .findFirst()
                .orElseThrow(() -> new ArrayFileException(
                        file.toString(), "names no format; end the name with one of " + extensions()));
        // Files.createTempFile would make the result private to its owner.
        Path partial = file.resolveSibling("." + UUID.randomUUID() + ".part");
        try {
            try {
                try (OutputStream out =
                        new BufferedOutputStream(Files.newOutputStream(partial, StandardOpenOption.CREATE_NEW))) {
                    format.write(file, arrays, out);
                }
                Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(partial);
            }
        } catch (IOException e) {
            throw ArrayFileException.writing(file, e);
        }
    }
}

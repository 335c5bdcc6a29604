package org.isacbench.arrays;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** NumPy's zip archive of .npy files. */
final class NpzFormat implements ArrayFormat {
    /** Fixed, so that the same arrays give the same bytes. */
    private static final LocalDateTime ENTRY_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

    @Override
    public String extension() {
        return ".npz";
    }

    @Override
    public boolean recognises(String start) {
        return start.startsWith("PK\3\4") || start.startsWith("PK\5\6");
    }

    @Override
    public ArrayFile open(Path file) throws IOException {
        ZipFile zip;
        try {
            zip = new ZipFile(file.toFile());
        } catch (IllegalArgumentException e) {
            throw ArrayFileException.damaged(file.toString(), "its directory is not UTF-8");
        }
        try {
            return new ArrayFile("NumPy .npz", list(file, zip), zip);
        } catch (RuntimeException e) {
            zip.close();
            throw e instanceof IllegalArgumentException
                    ? ArrayFileException.damaged(file.toString(), "its directory is not UTF-8")
                    : e;
        }
    }

    @Override
    public void write(Path file, Map<String, ? extends NdArray> arrays, OutputStream out) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            for (Map.Entry<String, ? extends NdArray> array : arrays.entrySet()) {
                // A stored entry states its size and checksum first. Encoding twice is quicker than holding a copy.
                CRC32 checksum = new CRC32();
                long size = NpyWriter.write(
                        array.getValue(), new CheckedOutputStream(OutputStream.nullOutputStream(), checksum));
                ZipEntry entry = new ZipEntry(array.getKey() + NpyFormat.EXTENSION);
                entry.setMethod(ZipEntry.STORED);
                entry.setTimeLocal(ENTRY_TIME);
                entry.setSize(size);
                entry.setCrc(checksum.getValue());
                zip.putNextEntry(entry);
                NpyWriter.write(array.getValue(), zip);
            }
        }
    }

    private static ArrayIndex list(Path file, ZipFile zip) {
        ArrayIndex contents = new ArrayIndex(file);
        contents.expectVariables(zip.size());
        for (ZipEntry entry : Collections.list(zip.entries())) {
            if (entry.getName().endsWith(NpyFormat.EXTENSION)) {
                String name = entry.getName().replaceFirst("\\.npy$", "");
                contents.apart(name, () -> {
                    try (InputStream in = zip.getInputStream(entry)) {
                        Variable variable = new NpyReader(in, entry.getSize(), file.toString()).describe(name);
                        contents.add(variable, place -> decode(zip, entry, place));
                    }
                });
            }
        }
        if (contents.variables().isEmpty() && zip.size() > 0) {
            throw new ArrayFileException(
                    file.toString(),
                    ForeignFormats.problemOfZip(
                            zip.stream().map(ZipEntry::getName).toList()));
        }
        return contents;
    }

    private static NdArray decode(ZipFile zip, ZipEntry entry, String place) throws IOException {
        // ZipFile does not verify checksums.
        try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            NdArray array = new NpyReader(in, entry.getSize(), place).array();
            if (in.getChecksum().getValue() != entry.getCrc()) {
                throw ArrayFileException.damaged(place, "its checksum is wrong");
            }
            return array;
        }
    }
}

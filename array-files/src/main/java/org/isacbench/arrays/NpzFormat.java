package org.isacbench.arrays;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** NumPy's zip archive of .npy files. */
final class NpzFormat implements Format {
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
        return new Archive(file);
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

    private static final class Archive extends ArrayFile {
        private final ZipFile zip;
        private final Map<String, ZipEntry> entries = new LinkedHashMap<>();
        private final List<String> names;

        Archive(Path file) throws IOException {
            super(file);
            zip = new ZipFile(file.toFile());
            try {
                zip.stream()
                        .filter(entry -> entry.getName().endsWith(NpyFormat.EXTENSION))
                        .forEach(entry -> entries.put(entry.getName().replaceFirst("\\.npy$", ""), entry));
            } catch (IllegalArgumentException e) {
                zip.close();
                throw ArrayFileException.damaged(file.toString(), "its directory is not UTF-8");
            }
            names = List.copyOf(entries.keySet());
        }

        @Override
        public List<String> names() {
            return names;
        }

        @Override
        NdArray decode(String name) {
            String place = ArrayFileException.place(path(), name);
            ZipEntry entry = Objects.requireNonNull(entries.get(name));
            // ZipFile does not verify checksums.
            try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
                NdArray array = NpyReader.read(in, entry.getSize(), place);
                if (in.getChecksum().getValue() != entry.getCrc()) {
                    throw ArrayFileException.damaged(place, "its checksum is wrong");
                }
                return array;
            } catch (IOException e) {
                throw ArrayFileException.reading(place, e);
            }
        }

        @Override
        public void close() {
            try {
                zip.close();
            } catch (IOException e) {
                throw ArrayFileException.reading(path().toString(), e);
            }
        }
    }
}

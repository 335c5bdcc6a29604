package org.isacbench.arrays;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Builds files byte by byte, without the writer under test. */
final class NpyBytes {
    private NpyBytes() {}

    static byte[] of(int version, String descr, boolean fortran, String shape, String hex) {
        byte[] header = ("{'descr': " + descr + ", 'fortran_order': " + (fortran ? "True" : "False") + ", 'shape': "
                        + shape + ", }\n")
                .getBytes(StandardCharsets.US_ASCII);
        byte[] data = HexFormat.of().parseHex(hex);
        ByteBuffer out = ByteBuffer.allocate((version == 1 ? 10 : 12) + header.length + data.length)
                .order(ByteOrder.LITTLE_ENDIAN);
        out.put(new byte[] {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', (byte) version, 0})
                .putShort((short) header.length);
        if (version > 1) {
            out.putShort((short) 0);
        }
        return out.put(header).put(data).array();
    }

    static byte[] scalar(String type, String hex) {
        return of(1, "'" + type + "'", false, "()", hex);
    }

    static Path compressed(Path file, Map<String, byte[]> arrays) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, byte[]> array : arrays.entrySet()) {
                zip.putNextEntry(new ZipEntry(array.getKey() + ".npy"));
                zip.write(array.getValue());
            }
        }
        return file;
    }
}

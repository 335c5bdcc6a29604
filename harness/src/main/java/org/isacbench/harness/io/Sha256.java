package org.isacbench.harness.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** The hash by which a run recognises its jars and files. */
public final class Sha256 {
    private Sha256() {}

    /** Returns the hash of a file's bytes, in hexadecimal. */
    public static String of(Path file) throws IOException {
        return ofStart(file, Long.MAX_VALUE);
    }

    /** Returns the hash of a file's first bytes. */
    public static String ofStart(Path file, long bytes) throws IOException {
        MessageDigest digest = digest();
        byte[] block = new byte[1 << 16];
        try (InputStream in = Files.newInputStream(file)) {
            long left = bytes;
            for (int read; (read = in.readNBytes(block, 0, (int) Math.min(left, block.length))) > 0; left -= read) {
                digest.update(block, 0, read);
            }
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    public static String of(byte[] bytes) {
        return HexFormat.of().formatHex(digest().digest(bytes));
    }

    private static MessageDigest digest() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java runtime has SHA-256", e);
        }
    }
}

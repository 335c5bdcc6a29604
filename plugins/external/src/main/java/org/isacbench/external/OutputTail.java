package org.isacbench.external;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;

/** Drains a child's output, so that printing never blocks it, and keeps the end. */
final class OutputTail {
    private static final int KEPT_CHARS = 2000;
    private static final int PATIENCE_MS = 1000;

    private final StringBuilder tail = new StringBuilder();
    private final Thread reader;

    OutputTail(InputStream output, boolean show) {
        reader = new Thread(() -> drain(output, show), "external-output");
        reader.setDaemon(true);
        reader.start();
    }

    private void drain(InputStream output, boolean show) {
        char[] block = new char[8192];
        try (Reader in = new InputStreamReader(output, StandardCharsets.UTF_8)) {
            for (int count = in.read(block); count >= 0; count = in.read(block)) {
                String text = new String(block, 0, count);
                if (show) {
                    System.err.print(text);
                }
                synchronized (tail) {
                    tail.append(text).delete(0, Math.max(0, tail.length() - KEPT_CHARS));
                }
            }
        } catch (IOException e) {
            // The pipe was closed with the child.
        }
    }

    /** Returns the last output of a child that has ended. */
    String last() {
        try {
            reader.join(PATIENCE_MS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        synchronized (tail) {
            return tail.toString().replaceAll("[\\p{Cntrl}&&[^\\n]]", " ").strip();
        }
    }
}

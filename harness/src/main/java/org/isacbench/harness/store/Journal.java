package org.isacbench.harness.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.isacbench.harness.metrics.TrialResult;
import org.jspecify.annotations.Nullable;

/** trials.jsonl: a line for each result, appended as it finishes. It is safe for many threads. */
public final class Journal implements Closeable {
    static final int MOST_TRIALS = 100_000_000;

    private final Path file;
    private final OutputStream out;
    private final ResultIndex finished = new ResultIndex();
    private @Nullable IOException broken;

    /** Takes stored results one by one. */
    @FunctionalInterface
    public interface Reader {
        void accept(TrialResult result) throws IOException;
    }

    /** Opens a journal for appending, after dropping a last line that a crash cut short. */
    Journal(Path file) throws IOException {
        this(file, UnaryOperator.identity());
    }

    Journal(Path file, UnaryOperator<OutputStream> disk) throws IOException {
        this.file = file;
        dropTornLine(file);
        ResultLines.read(file, finished::add);
        out = disk.apply(Files.newOutputStream(file, StandardOpenOption.APPEND));
    }

    public synchronized boolean has(Map<String, Object> point, int trial, String label) {
        return finished.has(point, trial, label);
    }

    /** Stores a result, unless it is there already. */
    public void append(TrialResult result) throws IOException {
        byte[] line = (ResultLines.format(result) + "\n").getBytes(StandardCharsets.UTF_8);
        synchronized (this) {
            // Nothing may follow half a line, which is dropped on resuming only if it is the last.
            if (broken == null && finished.add(result)) {
                try {
                    out.write(line);
                } catch (IOException e) {
                    broken = e;
                }
            }
            if (broken != null) {
                throw new IOException(
                        "cannot write " + file + ": " + broken.getMessage()
                                + "; finished trials are kept, and the same command resumes once there is room",
                        broken);
            }
        }
    }

    @Override
    public void close() throws IOException {
        out.close();
    }

    private static void dropTornLine(Path file) throws IOException {
        if (!Files.exists(file)) {
            Files.createFile(file);
        }
        try (RandomAccessFile bytes = new RandomAccessFile(file.toFile(), "rw")) {
            long length = bytes.length();
            for (; length > 0; length--) {
                bytes.seek(length - 1);
                if (bytes.read() == '\n') {
                    break;
                }
            }
            bytes.setLength(length);
        }
    }
}

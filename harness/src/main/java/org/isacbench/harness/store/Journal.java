package org.isacbench.harness.store;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.ObjectReader;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.isacbench.api.InvalidInputException;
import org.isacbench.harness.metrics.TrialResult;

/** trials.jsonl: a line for each result, appended as it finishes. It is safe for many threads. */
public final class Journal implements Closeable {
    private static final ObjectReader READER = Json.MAPPER
            .copy()
            .setDefaultSetterInfo(JsonSetter.Value.forValueNulls(Nulls.FAIL))
            .readerFor(TrialResult.class);

    private final Path file;
    private final OutputStream out;
    private final Map<Series, BitSet> finished = new HashMap<>();

    private record Series(Map<String, Object> point, String label) {}

    /** Opens a journal for appending, after dropping a last line that a crash cut short. */
    Journal(Path file) throws IOException {
        this.file = file;
        dropTornLine(file);
        read(file, this::remember);
        out = Files.newOutputStream(file, StandardOpenOption.APPEND);
    }

    public synchronized boolean has(Map<String, Object> point, int trial, String label) {
        BitSet trials = finished.get(new Series(point, label));
        return trials != null && trials.get(trial);
    }

    public synchronized void append(TrialResult result) throws IOException {
        byte[] line = (Json.MAPPER.writeValueAsString(result) + "\n").getBytes(StandardCharsets.UTF_8);
        try {
            out.write(line);
        } catch (IOException e) {
            throw new IOException(file + ": " + e.getMessage() + "; the same command resumes once that is mended", e);
        }
        remember(result);
    }

    /** Passes every result to a consumer, in the order of the file. */
    public void forEach(Consumer<TrialResult> consumer) throws IOException {
        read(file, consumer);
    }

    @Override
    public void close() throws IOException {
        out.close();
    }

    private void remember(TrialResult result) {
        finished.computeIfAbsent(new Series(result.point(), result.estimator()), unused -> new BitSet())
                .set(result.trial());
    }

    private static void read(Path file, Consumer<TrialResult> consumer) throws IOException {
        try (BufferedReader reader = Files.newBufferedReader(file)) {
            long number = 1;
            for (String line = reader.readLine(); line != null; line = reader.readLine(), number++) {
                try {
                    consumer.accept(READER.readValue(line));
                } catch (JacksonException e) {
                    throw new InvalidInputException("this line is damaged; delete it to compute its result again", e)
                            .at(file + ":" + number);
                }
            }
        }
    }

    private static void dropTornLine(Path file) throws IOException {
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

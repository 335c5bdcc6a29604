package org.isacbench.harness.store;

import com.fasterxml.jackson.core.JacksonException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.isacbench.api.InvalidInputException;
import org.isacbench.harness.metrics.TrialResult;

/** The lines of trials.jsonl, which are also the form in which results travel between processes. */
public final class ResultLines {
    private ResultLines() {}

    /** Returns a result's line, without a line end. */
    public static String format(TrialResult result) {
        return Json.text(result);
    }

    public static TrialResult parse(String line) throws IOException {
        return Json.parse(line, TrialResult.class);
    }

    /** Passes on the results of a file, which may be growing. A last line that has no end yet is left out. */
    static void read(Path file, Journal.Reader reader) throws IOException {
        if (!Files.exists(file)) {
            return;
        }
        try (InputStream in = Files.newInputStream(file)) {
            ByteArrayOutputStream line = new ByteArrayOutputStream();
            byte[] block = new byte[1 << 16];
            long number = 0;
            for (int count = in.read(block); count >= 0; count = in.read(block)) {
                int start = 0;
                for (int i = 0; i < count; i++) {
                    if (block[i] == '\n') {
                        line.write(block, start, i - start);
                        readLine(line.toString(StandardCharsets.UTF_8), file, ++number, reader);
                        line.reset();
                        start = i + 1;
                    }
                }
                line.write(block, start, count - start);
            }
        }
    }

    private static void readLine(String line, Path file, long number, Journal.Reader reader) throws IOException {
        // An editor may have added a byte order mark, or left an empty line for a deleted one.
        String text = line.startsWith("\uFEFF") ? line.substring(1) : line;
        if (text.isBlank()) {
            return;
        }
        TrialResult result;
        try {
            result = parse(text);
        } catch (JacksonException e) {
            result = null;
        }
        if (result == null || result.trial() < 0 || result.trial() >= Journal.MOST_TRIALS) {
            throw new InvalidInputException("this line is damaged; delete it to compute its result again")
                    .at(file + ":" + number);
        }
        reader.accept(result);
    }
}

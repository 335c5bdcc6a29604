package org.isacbench.channelfiles;

import java.io.Closeable;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.isacbench.api.InvalidInputException;
import org.isacbench.arrays.TextFiles;

/** The numbered lines of a text file. Unlike {@code readLine}, it stops at a line that would fill the heap. */
final class TextLines implements Closeable {
    private final char[] buffer = new char[8192];
    private final StringBuilder line = new StringBuilder();
    private final PushbackReader reader;
    private int next;
    private int end;
    private int number;

    TextLines(Path file) throws IOException {
        PathLimits.checkTextSize(Files.size(file));
        reader = new PushbackReader(TextFiles.open(file), buffer.length);
    }

    /** Moves to the next line, if there is one. */
    boolean advance() {
        if (!hasMore()) {
            return false;
        }
        number++;
        line.setLength(0);
        while (hasMore()) {
            char character = buffer[next++];
            if (character == '\r' && hasMore() && buffer[next] == '\n') {
                next++;
            }
            if (character == '\r' || character == '\n') {
                break;
            }
            if (line.length() == PathLimits.MAX_LINE_CHARS) {
                throw new InvalidInputException("line " + number + " is longer than the limit of "
                        + PathLimits.MAX_LINE_CHARS + " characters; check that this is a path list");
            }
            line.append(character);
        }
        return true;
    }

    String text() {
        return line.toString();
    }

    /** Returns the present line's number, from 1. */
    int number() {
        return number;
    }

    /** Hands over the text that follows a line. */
    Reader after(int lineNumber) throws IOException {
        while (number < lineNumber) {
            if (!advance()) {
                break;
            }
        }
        reader.unread(buffer, next, end - next);
        next = end;
        return reader;
    }

    private boolean hasMore() {
        if (next == end) {
            try {
                end = Math.max(0, reader.read(buffer));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            next = 0;
        }
        return next < end;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}

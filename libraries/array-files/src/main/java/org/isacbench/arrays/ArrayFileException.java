package org.isacbench.arrays;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.zip.ZipException;

/** A file cannot be read or written. The message is one line with the file, the array and the remedy. */
public final class ArrayFileException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String problem;

    ArrayFileException(String place, String problem) {
        super((place + ": " + problem).replaceAll("\\p{Cntrl}", "?"));
        this.problem = problem;
    }

    /** Returns the message without its place. */
    String problem() {
        return problem;
    }

    static String place(Path file, String array) {
        return file + ": array '" + array + "'";
    }

    static ArrayFileException damaged(String place, String symptom) {
        return new ArrayFileException(place, "is cut short or damaged (" + symptom + "); copy or save it again");
    }

    static ArrayFileException reading(String place, IOException cause) {
        ArrayFileException error;
        if (cause instanceof NoSuchFileException) {
            error = new ArrayFileException(place, "there is no such file; check the path");
        } else if (cause instanceof EOFException || cause instanceof ZipException) {
            error = damaged(place, Objects.requireNonNullElse(cause.getMessage(), "it ends early"));
        } else {
            error = new ArrayFileException(
                    place, "cannot be read (" + reason(cause) + "); check that it is a file that you may read");
        }
        error.initCause(cause);
        return error;
    }

    static ArrayFileException writing(Path file, IOException cause) {
        ArrayFileException error = new ArrayFileException(
                file.toString(), "cannot be written (" + reason(cause) + "); choose a writable folder with free space");
        error.initCause(cause);
        return error;
    }

    private static String reason(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return "no such folder";
        }
        return cause instanceof AccessDeniedException ? "permission denied" : String.valueOf(cause.getMessage());
    }
}

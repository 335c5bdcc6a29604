package org.isacbench.harness.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.Objects;
import java.util.concurrent.TimeoutException;
import org.isacbench.api.InvalidInputException;

/** Says in one line what went wrong. Only quoted output, such as a traceback, keeps its lines: they start with "  |". */
public final class Failures {
    private Failures() {}

    public static String describe(Throwable failure) {
        return sentence(failure).strip().replaceAll("\\s*\\R(?!  \\|)\\s*", " ");
    }

    private static String sentence(Throwable failure) {
        if (failure instanceof UncheckedIOException unchecked) {
            return sentence(Objects.requireNonNull(unchecked.getCause()));
        }
        String message = failure.getMessage();
        if (failure instanceof NoSuchFileException) {
            return message + ": no such file or folder";
        }
        if (failure instanceof AccessDeniedException) {
            return message + ": permission denied";
        }
        if (failure instanceof FileAlreadyExistsException || failure instanceof NotDirectoryException) {
            return message + ": this is a file, but a folder is needed";
        }
        if (failure instanceof OutOfMemoryError) {
            return "out of memory (" + message + "); use fewer --threads or a larger heap, as in JAVA_OPTS=-Xmx8g";
        }
        if (message != null
                && (failure instanceof InvalidInputException
                        || failure instanceof IOException
                        || failure instanceof TimeoutException)) {
            return message;
        }
        String kind = failure.getClass().getSimpleName();
        if (message != null) {
            return kind + ": " + message;
        }
        Throwable cause = failure.getCause();
        return cause == null ? kind : kind + ": " + sentence(cause);
    }
}

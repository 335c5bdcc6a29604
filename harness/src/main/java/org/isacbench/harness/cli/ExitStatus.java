package org.isacbench.harness.cli;

import java.io.UncheckedIOException;
import org.isacbench.api.InvalidInputException;

/** How a command ends. A larger status outranks a smaller one. */
final class ExitStatus {
    static final int DONE = 0;
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;

    private ExitStatus() {}

    /** Blames the input for a refused value, and for a path that cannot be used. */
    static int of(Throwable failure) {
        Throwable cause = failure instanceof UncheckedIOException ? failure.getCause() : failure;
        return cause instanceof InvalidInputException || cause instanceof java.nio.file.FileSystemException
                ? BAD_INPUT
                : FAILED;
    }
}

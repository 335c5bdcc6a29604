package org.isacbench.testkit;

import org.jspecify.annotations.Nullable;

/** Ends a check early with its verdict. */
final class Finding extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean skips;

    private Finding(boolean skips, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.skips = skips;
    }

    static Finding fault(String message) {
        return new Finding(false, message, null);
    }

    static Finding fault(String message, Throwable cause) {
        return new Finding(false, message, cause);
    }

    static Finding skip(String reason) {
        return new Finding(true, reason, null);
    }

    static void require(boolean condition, String fault) {
        if (!condition) {
            throw fault(fault);
        }
    }

    Verdict verdict() {
        String message = String.valueOf(getMessage());
        return skips ? Verdict.skipped(message) : Verdict.failed(message, getCause());
    }
}

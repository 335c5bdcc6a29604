package org.isacbench.testkit;

import org.jspecify.annotations.Nullable;

/** Ends a check early with its verdict. */
final class EarlyVerdict extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean skips;

    private EarlyVerdict(boolean skips, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.skips = skips;
    }

    static EarlyVerdict fault(String message) {
        return new EarlyVerdict(false, message, null);
    }

    static EarlyVerdict fault(String message, Throwable cause) {
        return new EarlyVerdict(false, message, cause);
    }

    static EarlyVerdict skip(String reason) {
        return new EarlyVerdict(true, reason, null);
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

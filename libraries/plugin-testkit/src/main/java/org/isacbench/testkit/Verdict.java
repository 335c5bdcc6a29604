package org.isacbench.testkit;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The result of one check.
 *
 * @param detail what is wrong or why the check was skipped; empty if it passed
 * @param cause what the plugin threw, if that is the fault
 */
public record Verdict(Status status, String detail, Optional<Throwable> cause) {
    /** How a check ended. */
    public enum Status {
        PASSED,
        SKIPPED,
        FAILED
    }

    static final Verdict PASSED = new Verdict(Status.PASSED, "", Optional.empty());

    static Verdict skipped(String reason) {
        return new Verdict(Status.SKIPPED, reason, Optional.empty());
    }

    static Verdict failed(String fault, @Nullable Throwable cause) {
        return new Verdict(Status.FAILED, fault, Optional.ofNullable(cause));
    }
}

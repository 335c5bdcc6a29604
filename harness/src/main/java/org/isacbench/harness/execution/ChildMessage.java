package org.isacbench.harness.execution;

import java.io.IOException;
import java.util.Optional;
import org.isacbench.harness.store.Json;

/** A line from an estimator's JVM to the run. It has a mark, because Java itself may write to the same stream. */
record ChildMessage(Kind kind, String text) {
    private static final String MARK = "@isacbench ";

    /** What a message says. */
    enum Kind {
        /** The JVM is not frozen. */
        ALIVE,
        /** The estimator has been created. */
        READY,
        /** The text is a result's line. */
        RESULT,
        /** A thread or the heap is spoilt, so the JVM must be replaced after this trial. */
        SPOILT,
        WARNING,
        /** The text is a stack trace. */
        TRACE,
        /** The user's settings are at fault, for the reason in the text. */
        REFUSED,
        /** No trial can be computed, for the reason in the text. */
        BROKEN,
        /** The stream has ended. */
        END
    }

    String line() {
        return MARK + Json.text(this);
    }

    static Optional<ChildMessage> in(String line) throws IOException {
        int start = line.indexOf(MARK + "{");
        return start < 0
                ? Optional.empty()
                : Optional.of(Json.parse(line.substring(start + MARK.length()), ChildMessage.class));
    }
}

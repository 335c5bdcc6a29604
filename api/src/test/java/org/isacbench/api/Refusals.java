package org.isacbench.api;

import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

final class Refusals {
    private Refusals() {}

    /** Asserts that input is refused as the user's mistake, by a message that names these places. */
    static void assertRefused(ThrowingCallable call, String... places) {
        assertThatExceptionOfType(InvalidInputException.class).isThrownBy(call).withMessageContainingAll(places);
    }
}

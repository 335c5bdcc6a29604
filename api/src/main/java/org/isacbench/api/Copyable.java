package org.isacbench.api;

import java.util.function.Consumer;

/**
 * The fields of a value with many optional parts. A copy takes them all, so a new one cannot be forgotten. They are
 * never changed once a value holds them.
 */
abstract class Copyable<P extends Copyable<P>> implements Cloneable {
    @SuppressWarnings("unchecked")
    final P copy() {
        try {
            return (P) clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    final P with(Consumer<P> change) {
        P copy = copy();
        change.accept(copy);
        return copy;
    }
}

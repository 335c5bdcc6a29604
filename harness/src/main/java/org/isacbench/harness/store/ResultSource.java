package org.isacbench.harness.store;

import java.io.IOException;

/** Stored results, which can be read any number of times. */
@FunctionalInterface
public interface ResultSource {
    void forEach(Journal.Reader reader) throws IOException;
}

package org.isacbench.bridge;

import java.io.IOException;
import java.util.Map;
import org.isacbench.arrays.ArrayFile;
import org.isacbench.arrays.NdArray;

/** The process in which a user's function runs. docs/reference/external.md has the requests and replies. */
public interface Peer extends AutoCloseable {
    /**
     * Sends a request, and returns the line of its reply.
     *
     * @param parts the arrays that go with it, under {@code frame} and {@code truth}
     */
    String ask(String request, Map<String, Map<String, NdArray>> parts, Runnable checkCancelled) throws IOException;

    /** Opens the estimate that came with the last reply. */
    ArrayFile estimate() throws IOException;

    /** Returns the model that came with the last reply. */
    byte[] model() throws IOException;

    /**
     * Gives up the present conversation, and returns the error to throw.
     *
     * @param when such as "on this frame"
     */
    RuntimeException fail(String when, Exception cause);

    /** May be called from another thread during {@link #ask}. */
    @Override
    void close();
}

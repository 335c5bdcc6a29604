package org.isacbench.channelfiles;

import java.util.OptionalDouble;

/** The content of one channel file. It is never changed, so threads can share it. */
public sealed interface StoredChannels permits StoredPaths, AntennaChannels {
    Provenance provenance();

    /** Returns the carrier, if the file states it. */
    OptionalDouble carrierHz();

    /** Returns roughly how much memory this takes. */
    long bytes();
}

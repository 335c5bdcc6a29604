package org.isacbench.channelfiles;

/** The content of one channel file. It is never changed, so threads can share it. */
public sealed interface StoredChannels permits PathList, AntennaChannels {
    /** Returns who and where the users are. */
    Site site();

    /** Returns roughly how much memory this takes. */
    long bytes();
}

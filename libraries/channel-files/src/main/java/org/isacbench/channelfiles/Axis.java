package org.isacbench.channelfiles;

import java.util.Locale;

/** What an axis of an array, or a column that groups rows, runs over. */
enum Axis {
    USER,
    ANTENNA,
    SUBCARRIER,
    PATH,
    DROP,
    STATION,
    TIME,
    USER_ANTENNA,
    /** Only its first entry is used. */
    OTHER;

    /** Returns the word for it in an experiment's {@code axes}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

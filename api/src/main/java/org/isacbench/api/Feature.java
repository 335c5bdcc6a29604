package org.isacbench.api;

/** A case that plugins are expected to handle unless they list it in {@link Provider#unsupported}. */
public enum Feature {
    /** A frame with one user. */
    SINGLE_USER,
    /** A panel with one row or one column. */
    LINEAR_PANEL,
    /** A frame with pilots alone. */
    NO_DATA,
    /** Users in several groups, on disjoint data subcarriers. */
    USER_GROUPS,
    /** Data from a constellation. */
    QAM,
    /** Stopping soon after the request is cancelled. */
    CANCELLATION
}

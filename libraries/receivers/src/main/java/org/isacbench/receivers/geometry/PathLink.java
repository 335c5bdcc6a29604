package org.isacbench.receivers.geometry;

/**
 * A path from a user to the panel.
 *
 * @param point the index of the point where it bounces, or {@link #DIRECT}
 */
public record PathLink(int user, int point) {
    public static final int DIRECT = -1;

    public boolean isDirect() {
        return point == DIRECT;
    }
}

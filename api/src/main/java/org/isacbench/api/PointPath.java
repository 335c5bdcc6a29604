package org.isacbench.api;

/**
 * A direct or single-bounce path. With length d it adds gain·exp(-j2π·n·f0·d/c)·exp(jπ(i·u + j·v)) to its user's
 * channel on subcarrier n, at the antenna in column i and row j.
 *
 * @param user the transmitter
 * @param scatterer the index of the scatterer, or {@link #DIRECT}
 * @param gainRe the gain's real part
 * @param gainIm the gain's imaginary part
 */
public record PointPath(int user, int scatterer, double gainRe, double gainIm) {
    /** The scatterer index of a direct path. */
    public static final int DIRECT = -1;
}

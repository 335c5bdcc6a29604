package org.isacbench.channelfiles;

import org.isacbench.api.Position;
import org.jspecify.annotations.Nullable;

/**
 * One propagation path, as the base station sees it, in the file's coordinates.
 *
 * @param gainRe the real part of the gain at the carrier
 * @param gainIm its imaginary part
 * @param delayS the time of flight
 * @param dopplerHz its shift, positive while it gets shorter; 0 if the file has none
 * @param azimuthRad from +x towards +y
 * @param zenithRad from +z
 * @param bounces the number of interactions, or {@link #UNKNOWN}
 * @param point its bounce nearest the base station, if the file says
 */
public record StoredPath(
        double gainRe,
        double gainIm,
        double delayS,
        double dopplerHz,
        double azimuthRad,
        double zenithRad,
        int bounces,
        @Nullable Position point) {
    public static final int UNKNOWN = -1;

    /** Tells whether it has one bounce, at a known point. */
    public boolean isSingleBounce() {
        return bounces == 1 && point != null;
    }

    public double power() {
        return gainRe * gainRe + gainIm * gainIm;
    }

    /** Returns the unit vector that points from the base station back along the path. */
    public Position heading() {
        double level = StrictMath.sin(zenithRad);
        return new Position(
                level * StrictMath.cos(azimuthRad), level * StrictMath.sin(azimuthRad), StrictMath.cos(zenithRad));
    }
}

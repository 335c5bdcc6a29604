package org.isacbench.channels;

import org.isacbench.api.Direction;
import org.isacbench.api.Position;

/**
 * A plane wave at the array, with its complex gain on subcarrier 0 at the origin, which is a panel's antenna 0.
 *
 * @param arrival the unit vector from the array towards where the wave comes from
 */
public record IncidentRay(Position arrival, double delayS, double gainRe, double gainIm) {
    /** Returns the unit vector from one point towards another; +x if they are the same. */
    public static Position unit(Position from, Position to) {
        double lengthM = to.distanceM(from);
        return lengthM == 0
                ? new Position(1, 0, 0)
                : new Position(
                        (to.xM() - from.xM()) / lengthM,
                        (to.yM() - from.yM()) / lengthM,
                        (to.zM() - from.zM()) / lengthM);
    }

    public Direction direction() {
        return new Direction(arrival.yM(), arrival.zM());
    }

    public double power() {
        return gainRe * gainRe + gainIm * gainIm;
    }

    /** Returns this ray, or its mirror image if it comes from behind. A panel cannot tell them apart. */
    public IncidentRay inFront() {
        return new IncidentRay(
                new Position(Math.abs(arrival.xM()), arrival.yM(), arrival.zM()), delayS, gainRe, gainIm);
    }
}

package org.isacbench.channels.gpp;

import org.isacbench.api.Direction;
import org.isacbench.api.Position;

/** An azimuth from +x towards +y and a zenith angle from +z, or a difference or spread of these. */
record Angles(double azimuthDeg, double zenithDeg) {
    static Angles towards(Position point) {
        return new Angles(
                Math.toDegrees(StrictMath.atan2(point.yM(), point.xM())),
                Math.toDegrees(StrictMath.atan2(CellLayout.groundDistanceM(point), point.zM())));
    }

    Angles plus(Angles turn) {
        return new Angles(azimuthDeg + turn.azimuthDeg, zenithDeg + turn.zenithDeg);
    }

    Angles minus(Angles turn) {
        return new Angles(azimuthDeg - turn.azimuthDeg, zenithDeg - turn.zenithDeg);
    }

    /** As in the standard, a zenith angle that passes a pole is reflected there and keeps its azimuth. */
    Position unit() {
        double zenith = Math.toRadians(zenithDeg);
        double azimuth = Math.toRadians(azimuthDeg);
        double level = Math.abs(StrictMath.sin(zenith));
        return new Position(level * StrictMath.cos(azimuth), level * StrictMath.sin(azimuth), StrictMath.cos(zenith));
    }

    Direction direction() {
        Position unit = unit();
        return new Direction(unit.yM(), unit.zM());
    }

    /** Returns the angles of the same line, seen from its other end. */
    Angles reversed() {
        return new Angles(azimuthDeg + 180, 180 - zenithDeg);
    }
}

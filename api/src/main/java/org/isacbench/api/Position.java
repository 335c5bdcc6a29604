package org.isacbench.api;

/** A point relative to the panel, in metres. */
public record Position(double xM, double yM, double zM) {
    /** Where the panel is. */
    public static final Position ORIGIN = new Position(0, 0, 0);

    /** Returns the distance from the panel. */
    public double rangeM() {
        return distanceM(ORIGIN);
    }

    public double distanceM(Position other) {
        double x = xM - other.xM;
        double y = yM - other.yM;
        double z = zM - other.zM;
        return Math.sqrt(x * x + y * y + z * z);
    }

    /** Returns the direction in which the panel sees this point; boresight for the origin itself. */
    public Direction direction() {
        double range = rangeM();
        return range == 0 ? new Direction(0, 0) : new Direction(yM / range, zM / range);
    }

    public boolean isFinite() {
        return Double.isFinite(xM) && Double.isFinite(yM) && Double.isFinite(zM);
    }
}

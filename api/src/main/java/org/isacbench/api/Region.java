package org.isacbench.api;

/** A box with its edges along the axes, given by two opposite corners. */
public record Region(Position low, Position high) {
    public Region {
        if (!low.isFinite()
                || !high.isFinite()
                || low.xM() > high.xM()
                || low.yM() > high.yM()
                || low.zM() > high.zM()) {
            throw new InvalidInputException(
                    "region must be finite, with its low corner first, but it runs from " + low + " to " + high);
        }
    }

    /** Returns the distance from a point to the box; 0 inside it. */
    public double distanceM(Position point) {
        return point.distanceM(new Position(
                Math.max(low.xM(), Math.min(high.xM(), point.xM())),
                Math.max(low.yM(), Math.min(high.yM(), point.yM())),
                Math.max(low.zM(), Math.min(high.zM(), point.zM()))));
    }
}

package org.isacbench.receivers.geometry;

import org.isacbench.api.Direction;
import org.isacbench.api.Position;

/** A scatterer in the coordinates in which it is fitted. */
public record ScatterPoint(Direction direction, double rangeM) implements PathSource {
    public static ScatterPoint of(Position position) {
        return new ScatterPoint(position.direction(), position.rangeM());
    }

    /** Returns the point along a direction whose path from a user is longer than the direct one by a positive
     * excess: the solution of Eq. (6). */
    public static ScatterPoint withExcess(Direction direction, Position user, double excessM) {
        Position unit = direction.at(1);
        double direct = user.rangeM();
        double total = direct + excessM;
        double along = unit.xM() * user.xM() + unit.yM() * user.yM() + unit.zM() * user.zM();
        return new ScatterPoint(direction, excessM * (total + direct) / (2 * (total - along)));
    }

    public Position position() {
        return direction.at(rangeM);
    }

    /** The delay of Eq. (4) and Eq. (5) as a length, less the direct path's. */
    @Override
    public double excessM(Position user) {
        return rangeM + position().distanceM(user) - user.rangeM();
    }

    /** Returns the derivatives of x, y and z (rows) by u, v and range (columns). */
    public double[][] jacobian() {
        double u = direction.u();
        double v = direction.v();
        double depth = Math.sqrt(Math.max(1 - u * u - v * v, 1 - Geometry.MOST_SINE * Geometry.MOST_SINE));
        return new double[][] {{-rangeM * u / depth, -rangeM * v / depth, depth}, {rangeM, 0, u}, {0, rangeM, v}};
    }
}

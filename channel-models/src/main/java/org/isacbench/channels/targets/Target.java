package org.isacbench.channels.targets;

import org.isacbench.api.Position;
import org.isacbench.channels.IncidentRay;

/**
 * A point that moves too little within a frame to change its delay or direction.
 *
 * @param velocity in metres a second
 * @param powerDb what its echoes have beyond those of the usual target
 */
record Target(Position position, Position velocity, double powerDb) {
    /**
     * Returns the target whose path from a transmitter has this range and speed. It lies on an ellipsoid whose foci are
     * the transmitter and the array, and moves along that surface's normal.
     *
     * @param heading the unit vector from the array towards it
     */
    static Target of(Position transmitter, double rangeM, double speedMps, Position heading, double powerDb) {
        double lengthM = 2 * rangeM;
        double distanceM =
                (lengthM * lengthM - dot(transmitter, transmitter)) / (2 * (lengthM - dot(heading, transmitter)));
        Position position = scaled(heading, distanceM);
        Position normal = normal(position, transmitter);
        return new Target(position, scaled(normal, speedMps / dot(normal, normal)), powerDb);
    }

    /** Returns half the length of its path from a transmitter to the array. */
    double rangeM(Position transmitter) {
        return (position.rangeM() + position.distanceM(transmitter)) / 2;
    }

    /** Returns the rate at which that range grows. */
    double speedMps(Position transmitter) {
        return dot(velocity, normal(position, transmitter));
    }

    /** Returns the sine of half the bistatic angle, which is the one between the two legs. */
    double halfAngleSine(Position transmitter) {
        return IncidentRay.unit(Position.ORIGIN, position).distanceM(IncidentRay.unit(transmitter, position)) / 2;
    }

    /** The gradient of the range. */
    private static Position normal(Position position, Position transmitter) {
        Position in = IncidentRay.unit(transmitter, position);
        Position out = IncidentRay.unit(Position.ORIGIN, position);
        return new Position((in.xM() + out.xM()) / 2, (in.yM() + out.yM()) / 2, (in.zM() + out.zM()) / 2);
    }

    private static double dot(Position a, Position b) {
        return a.xM() * b.xM() + a.yM() * b.yM() + a.zM() * b.zM();
    }

    private static Position scaled(Position vector, double factor) {
        return new Position(factor * vector.xM(), factor * vector.yM(), factor * vector.zM());
    }
}

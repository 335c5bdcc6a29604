package org.isacbench.channels.gpp;

import java.util.List;
import org.isacbench.api.Direction;
import org.isacbench.api.Position;
import org.isacbench.api.Radio;

/**
 * Rays of equal power about one direction and delay.
 *
 * @param excessS the delay beyond that of the straight line to the user
 */
record RayCluster(Angles centre, double excessS, double power, List<RayOffset> offsets) {
    RayCluster movedTo(Angles newCentre, double newExcessS) {
        return new RayCluster(newCentre, newExcessS, power, offsets);
    }

    /**
     * Returns the point in front of the panel at which a single bounce from this user would have the cluster's
     * direction and delay. The excess delay must be positive.
     */
    Position equivalentPoint(Position user) {
        Direction direction = centre.direction();
        Position unit = direction.at(1);
        double along = unit.xM() * user.xM() + unit.yM() * user.yM() + unit.zM() * user.zM();
        double excessM = excessS * Radio.SPEED_OF_LIGHT;
        // Solves r + |r·unit - user| = |user| + excess for the range r.
        return direction.at(excessM * (user.rangeM() + excessM / 2) / (excessM + Math.max(0, user.rangeM() - along)));
    }
}

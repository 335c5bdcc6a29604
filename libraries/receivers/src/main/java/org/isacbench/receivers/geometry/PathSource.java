package org.isacbench.receivers.geometry;

import org.isacbench.api.Direction;
import org.isacbench.api.Position;

/** Where a bounced path comes from: three coordinates of a {@link Geometry}. */
public sealed interface PathSource permits ScatterPoint, Echo {
    Direction direction();

    /** Returns how much longer a user's path from here is than its direct one. */
    double excessM(Position user);
}

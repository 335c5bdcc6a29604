package org.isacbench.receivers.geometry;

import org.isacbench.api.Direction;
import org.isacbench.api.Position;

/** A path with a free direction and delay, which no position explains: a multiple bounce, or one ray of a cluster. */
public record Echo(Direction direction, double excessM) implements PathSource {
    @Override
    public double excessM(Position user) {
        return excessM;
    }
}

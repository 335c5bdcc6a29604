package org.isacbench.channels.file;

import java.util.List;
import java.util.Optional;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Position;
import org.isacbench.api.Radio;

/** One drop of a file, from which the channels of any of its users can be made. */
interface DropChannels {
    /**
     * A user of a trial.
     *
     * @param index its place among the file's users
     * @param position as the panel sees it, if it is known
     * @param addedDelayS what the stored delays leave out
     */
    record User(int index, Optional<Position> position, double addedDelayS) {
        /** Returns this user with the straight line's time of flight added, if it is known. */
        User delayed() {
            return new User(index, position, position.map(Position::rangeM).orElse(0.0) / Radio.SPEED_OF_LIGHT);
        }
    }

    /** Tells whether a user's channel is more than 0. */
    boolean isHeard(int user);

    /** Returns the K×N×M channel: one, or one for each symbol. */
    List<ComplexCube> of(List<User> users);
}

package org.isacbench.channelfiles;

import java.util.Optional;

/**
 * One way to read taps or a response: a role for each of its axes, and for those of the arrays that go with it.
 *
 * @param delays the axes of the delays, if these are taps
 * @param grid the subcarriers, if this is a response
 * @param uplink whether the base station is taken to be the receiver
 * @param basis why, in a few words
 */
record Reading(
        Axes axes,
        Optional<Axes> delays,
        Optional<SubcarrierGrid> grid,
        Optional<Placed> users,
        Optional<Placed> stations,
        boolean uplink,
        String basis) {
    /** Tells whether the base station has the larger array, and a response several subcarriers. */
    boolean isUsual() {
        return axes.length(Axis.ANTENNA) >= Math.max(2, axes.length(Axis.USER_ANTENNA))
                && grid.filter(only -> only.size() == 1).isEmpty();
    }

    boolean usersMove() {
        return users.filter(placed -> placed.axes().length(Axis.TIME) > 1).isPresent();
    }
}

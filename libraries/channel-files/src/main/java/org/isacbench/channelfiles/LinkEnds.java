package org.isacbench.channelfiles;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Which of a file's positions are the users' and which the base stations'. For rx and tx, that hangs on who transmits. */
record LinkEnds(Optional<PositionArray> users, Optional<PositionArray> stations) {
    /** Returns the ends if the base station transmits, and then if it receives. */
    static List<LinkEnds> read(NamedArrays arrays, Provenance provenance, ReadOptions options) {
        Function<Role, Optional<PositionArray>> read = role -> PositionArray.read(arrays, role, provenance, options);
        Optional<PositionArray> stations = read.apply(Role.BS_POS);
        if (!options.userPositions().isEmpty()) {
            return bothWays(Optional.of(PositionArray.given(options.userPositions())), stations);
        }
        Optional<PositionArray> users = read.apply(Role.USER_POS);
        List<Role> ends =
                Stream.of(Role.RX_POS, Role.TX_POS).filter(arrays.names()::has).toList();
        if (users.isPresent()) {
            return bothWays(
                    users,
                    stations.isPresent() || ends.size() != 1
                            ? stations
                            : read.apply(ends.get(0))
                                    .filter(end ->
                                            !end.points().equals(users.get().points())));
        }
        if (stations.isPresent() && ends.size() == 1) {
            return bothWays(
                    read.apply(ends.get(0))
                            .filter(end -> !end.points().equals(stations.get().points())),
                    stations);
        }
        Optional<PositionArray> receivers = read.apply(Role.RX_POS);
        Optional<PositionArray> transmitters = read.apply(Role.TX_POS);
        return List.of(
                new LinkEnds(receivers, stations.or(() -> transmitters)),
                new LinkEnds(transmitters, stations.or(() -> receivers)));
    }

    private static List<LinkEnds> bothWays(Optional<PositionArray> users, Optional<PositionArray> stations) {
        return Collections.nCopies(2, new LinkEnds(users, stations));
    }
}

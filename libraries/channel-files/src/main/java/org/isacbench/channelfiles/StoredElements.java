package org.isacbench.channelfiles;

import java.util.List;
import java.util.Optional;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Position;

/**
 * The antennas' positions in a file. The channel can do without them, so a fault in them does not stop the reading.
 *
 * @param positions empty if there are none, or they cannot be read
 */
record StoredElements(List<Position> positions, Optional<String> problem) {
    static StoredElements read(NamedArrays arrays, ReadOptions options) {
        try {
            List<List<Position>> drops = ArraySites.positions(arrays, Role.ELEMENT_POS, options.positionAxes());
            return drops.stream().distinct().count() > 1
                    ? new StoredElements(List.of(), Optional.of("they differ between drops; save one array"))
                    : new StoredElements(drops.isEmpty() ? List.of() : drops.get(0), Optional.empty());
        } catch (InvalidInputException e) {
            return new StoredElements(
                    List.of(), Optional.of(ChannelFiles.withoutListing(String.valueOf(e.getMessage()))));
        }
    }

    Optional<String> problemFor(int antennas) {
        return positions.isEmpty() || positions.size() == antennas
                ? problem
                : Optional.of("there are " + positions.size() + " for " + antennas + " antennas; give one for each");
    }

    String summary() {
        return problem.map(why -> "not used: " + why)
                .orElse(positions.isEmpty() ? "no positions" : positions.size() + " positions");
    }
}

package org.isacbench.channelfiles;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Position;

/**
 * The antennas' positions in a file. The channel can do without them, so a fault in them does not stop the reading.
 *
 * @param positions empty if there are none, or they cannot be read
 */
record StoredElements(List<Position> positions, Optional<String> problem) {
    private static final StoredElements NONE = new StoredElements(List.of(), Optional.empty());

    static StoredElements read(NamedArrays arrays, Provenance provenance, ReadOptions options) {
        try {
            return PositionArray.read(arrays, Role.ELEMENT_POS, provenance, options)
                    .map(StoredElements::of)
                    .orElse(NONE);
        } catch (InvalidInputException e) {
            return unusable(ChannelFiles.withoutListing(String.valueOf(e.getMessage())));
        }
    }

    private static StoredElements of(PositionArray array) {
        Axes axes = array.plainAxes();
        int[] all = IntStream.range(0, axes.length(Axis.USER)).toArray();
        List<List<Position>> drops = IntStream.range(0, axes.length(Axis.DROP))
                .mapToObj(drop -> new Placed(array, axes).at(Map.of(Axis.DROP, drop), all))
                .distinct()
                .toList();
        return drops.size() > 1
                ? unusable("they differ between drops; save one array")
                : new StoredElements(drops.get(0), Optional.empty());
    }

    private static StoredElements unusable(String why) {
        return new StoredElements(List.of(), Optional.of(why));
    }

    Optional<String> problemFor(int antennas) {
        return positions.isEmpty() || positions.size() == antennas
                ? problem
                : Optional.of("there are " + positions.size() + " for " + antennas + " antennas; give one for each");
    }
}

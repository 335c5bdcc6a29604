package org.isacbench.channelfiles;

import java.util.List;
import java.util.OptionalDouble;
import org.isacbench.api.Position;

/**
 * The path lists of a file, for one base station.
 *
 * @param drops at least one
 * @param doubts what a run should warn of
 */
public record StoredPaths(List<PathList> drops, Provenance provenance, OptionalDouble carrierHz, List<String> doubts)
        implements StoredChannels {
    private static final long BYTES_PER_ENTRY = 128;

    static StoredPaths of(PathList only, Provenance provenance, List<String> doubts) {
        return new StoredPaths(List.of(only), provenance, OptionalDouble.empty(), doubts);
    }

    @Override
    public long bytes() {
        return BYTES_PER_ENTRY
                * drops.stream()
                        .mapToLong(list -> list.paths().size() + list.all().count())
                        .sum();
    }

    StoredPaths withUserPositions(List<Position> given) {
        List<PathList> placed = drops.stream()
                .map(list -> new PathList(list.site().withUserPositions(given), list.paths(), list.hasPhases()))
                .toList();
        return new StoredPaths(placed, provenance, carrierHz, doubts);
    }
}

package org.isacbench.channelfiles;

import java.util.List;
import java.util.stream.Stream;

/**
 * One drop's paths with their directions, from which the channel of any panel follows.
 *
 * @param site the users
 * @param paths each user's paths, in the order of {@link Site#userIds}
 * @param hasPhases false if the gains are magnitudes alone
 */
public record PathList(Site site, List<List<StoredPath>> paths, boolean hasPhases) {
    /** Returns the paths of all users. */
    public Stream<StoredPath> all() {
        return paths.stream().flatMap(List::stream);
    }
}

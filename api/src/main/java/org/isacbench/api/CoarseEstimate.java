package org.isacbench.api;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * Candidate scatterer positions, grouped by direction. The users' direct paths need no entry.
 *
 * @param beams the directions; none if no scatterer is evident
 */
public record CoarseEstimate(List<Beam> beams) {
    public CoarseEstimate {
        beams = List.copyOf(beams);
    }

    /**
     * The grid points along one direction.
     *
     * @param direction as seen from the panel
     * @param rangesM the points' distances from the panel, all positive
     * @param users the users whose signals may arrive from there
     */
    public record Beam(Direction direction, List<Double> rangesM, Set<Integer> users) {
        public Beam {
            rangesM = List.copyOf(rangesM);
            users = Collections.unmodifiableSet(new TreeSet<>(users));
            if (!rangesM.stream().allMatch(range -> range > 0 && Double.isFinite(range))) {
                throw new IllegalArgumentException("ranges must be positive and finite, not " + rangesM);
            }
        }
    }
}

package org.isacbench.coarse;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.isacbench.api.CoarseEstimate;
import org.isacbench.api.Direction;

/** The paper's compact position grid: similar directions joined, and ranges along each. */
final class CompactGrid {
    private CompactGrid() {}

    /** Joins the arrivals in each cell of an angle grid at their centre of power; a user gets only its own cells. */
    static CoarseEstimate clustered(List<Arrival> arrivals, AngleGrid cells, RangeGrid ranges) {
        Map<Integer, List<Arrival>> clusters = arrivals.stream()
                .collect(Collectors.groupingBy(
                        arrival -> cells.cellOf(arrival.direction()), TreeMap::new, Collectors.toList()));
        return new CoarseEstimate(clusters.values().stream()
                .map(cluster -> ranges.beam(
                        centre(cluster), cluster.stream().map(Arrival::user).collect(Collectors.toSet())))
                .toList());
    }

    /** Eq. (50), on direction cosines. */
    private static Direction centre(List<Arrival> cluster) {
        double total = cluster.stream().mapToDouble(Arrival::power).sum();
        return new Direction(
                cluster.stream()
                                .mapToDouble(arrival ->
                                        arrival.power() * arrival.direction().u())
                                .sum()
                        / total,
                cluster.stream()
                                .mapToDouble(arrival ->
                                        arrival.power() * arrival.direction().v())
                                .sum()
                        / total);
    }
}

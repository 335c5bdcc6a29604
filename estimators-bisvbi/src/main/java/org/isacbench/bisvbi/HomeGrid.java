package org.isacbench.bisvbi;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.isacbench.api.Direction;
import org.isacbench.receivers.geometry.PathLink;
import org.isacbench.receivers.geometry.PathModel;
import org.isacbench.receivers.geometry.PathSource;
import org.isacbench.receivers.geometry.ScatterPoint;
import org.isacbench.receivers.signal.Aperture;

/** Where the grid's points started, so that those not in use can go back and keep the grid free of holes. */
record HomeGrid(List<ScatterPoint> points) {
    /** A point that stays within this many beam widths of its home direction has only refined it. */
    private static final double NEAR_WIDTHS = 0.2;

    /** Tells whether a path was there at the start, and is not that of a virtual scatterer. */
    boolean holds(PathLink link) {
        return link.point() < points.size();
    }

    /**
     * Returns a grid with every point outside the support at its first range. Its direction is that of the strongest
     * point in use that refined the same home direction: a better guess, and one beam fewer to compute.
     */
    PathModel reclaim(PathModel grid, int[] support, Aperture aperture) {
        double[] powers = new double[points.size()];
        for (int p : support) {
            if (!grid.links().get(p).isDirect() && holds(grid.links().get(p))) {
                powers[grid.links().get(p).point()] += grid.gains().energy(p);
            }
        }
        List<PathSource> moved = grid.geometry().sources();
        Map<Direction, Integer> leaders = new HashMap<>();
        for (int q = 0; q < powers.length; q++) {
            if (powers[q] > 0
                    && aperture.separation(
                                    moved.get(q).direction(), points.get(q).direction())
                            < NEAR_WIDTHS) {
                leaders.merge(points.get(q).direction(), q, (a, b) -> powers[a] >= powers[b] ? a : b);
            }
        }
        List<PathSource> reclaimed = new ArrayList<>(moved);
        for (int q = 0; q < powers.length; q++) {
            if (powers[q] == 0) {
                Integer leader = leaders.get(points.get(q).direction());
                reclaimed.set(
                        q,
                        leader == null
                                ? points.get(q)
                                : new ScatterPoint(
                                        moved.get(leader).direction(),
                                        points.get(q).rangeM()));
            }
        }
        return new PathModel(grid.geometry().withPoints(reclaimed), grid.links(), grid.gains());
    }
}

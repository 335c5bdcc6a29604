package org.isacbench.marginal.proposals;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.isacbench.api.Direction;
import org.isacbench.receivers.paths.Observation;

/** Picks peaks of a score map that are not each other's shoulders or side lobes. */
public final class PeakPicker {
    /** Side lobes have 5% of a peak, and those of two peaks can add up to about this. */
    static final double SIDE_LOBE_SHARE = 0.15;

    /** Just beyond a beam's first null. */
    private static final double APART_WIDTHS = 1.1;
    /** Beyond the main lobe in delay, which a cluster of rays widens. */
    public static final double APART_CELLS = 1.5;

    /** A candidate with its place in the caller's own list. */
    record Peak(int index, Direction direction, double delayM, double score) {}

    private PeakPicker() {}

    /** Returns at most count peaks, best first; delays that differ by a multiple of the period are the same. */
    static List<Peak> separated(List<Peak> candidates, int count, Observation observation, double periodM) {
        List<Peak> sorted = candidates.stream()
                .sorted(Comparator.comparingDouble(peak -> -peak.score))
                .toList();
        List<Peak> chosen = new ArrayList<>();
        for (Peak peak : sorted) {
            if (chosen.size() >= count || peak.score < SIDE_LOBE_SHARE * sorted.get(0).score) {
                break;
            }
            if (chosen.stream()
                    .allMatch(other -> observation.aperture().separation(peak.direction, other.direction) > APART_WIDTHS
                            || Math.abs(Math.IEEEremainder(peak.delayM - other.delayM, periodM))
                                    > APART_CELLS * observation.delayCellM())) {
                chosen.add(peak);
            }
        }
        return chosen;
    }
}

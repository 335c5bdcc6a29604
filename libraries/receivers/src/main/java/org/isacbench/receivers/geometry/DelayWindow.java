package org.isacbench.receivers.geometry;

import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.api.Position;
import org.isacbench.api.Priors;
import org.isacbench.api.Radio;
import org.isacbench.api.Region;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.pilots.DirectPath;
import org.isacbench.receivers.pilots.PilotAmbiguity;
import org.isacbench.receivers.pilots.PilotElements;
import org.isacbench.receivers.signal.DelayGrid;

/**
 * The delays, clock offset included, at which one user's signal is expected.
 *
 * @param directM the direct path's delay
 * @param earliestM the window's start: just before the direct path if the pilots show one, else as early as can be
 * @param latestM the longest single bounce in the region
 * @param startsAtDirect whether the pilots show a direct path
 */
public record DelayWindow(double directM, double earliestM, double latestM, boolean startsAtDirect) {
    private static final int LEAST_CELLS = 4;
    private static final int MOST_DELAYS = 2048;

    /** Returns each user's window, placed by a search for its clock offset. */
    public static List<DelayWindow> of(Observation observation, double noiseVariance) {
        Priors priors = observation.frame().priors();
        List<DirectPath> directPaths = DirectPath.of(observation);
        double cell = observation.delayCellM();
        return IntStream.range(0, observation.users())
                .mapToObj(user -> {
                    Position position = priors.userPositions().get(user);
                    double direct = position.rangeM() + directPaths.get(user).offsetM();
                    boolean seen = directPaths.get(user).isSeen(observation.channelPower(noiseVariance));
                    double first = seen ? direct : position.rangeM() - priors.maxTimeOffsetS() * Radio.SPEED_OF_LIGHT;
                    return new DelayWindow(
                            direct,
                            first - cell / 2,
                            direct + Math.max(LEAST_CELLS * cell, longestExcessM(priors.region(), position)),
                            seen);
                })
                .toList();
    }

    /** The delay is convex in the scatterer's position, so it is greatest at a corner. */
    private static double longestExcessM(Region region, Position user) {
        double longest = 0;
        for (int corner = 0; corner < 8; corner++) {
            Position point = new Position(
                    ((corner & 1) == 0 ? region.low() : region.high()).xM(),
                    ((corner & 2) == 0 ? region.low() : region.high()).yM(),
                    ((corner & 4) == 0 ? region.low() : region.high()).zM());
            longest = Math.max(longest, point.rangeM() + point.distanceM(user) - user.rangeM());
        }
        return longest;
    }

    /** Returns how far after its window's start a user's paths begin to look like another's first, up to a limit. */
    public static double unsharedSpanM(Observation pilots, List<DelayWindow> windows, int user, double limitM) {
        PilotElements elements = new PilotElements(pilots.blocks(), pilots.users());
        DelayGrid delays = new DelayGrid(pilots.fullBand());
        PilotAmbiguity ambiguity = new PilotAmbiguity(elements, delays);
        double span = limitM;
        for (int other : elements.sharing(user)) {
            int lead = (int) Math.round((windows.get(user).earliestM - windows.get(other).earliestM) / delays.tapM());
            double toPeakM = (ambiguity.nextAlias(user, other, lead) - lead) * delays.tapM();
            span = Math.min(span, Math.max(pilots.delayCellM(), toPeakM - pilots.delayCellM() / 2));
        }
        return span;
    }

    public DelayWindow shifted(double byM) {
        return new DelayWindow(directM + byM, earliestM + byM, latestM + byM, startsAtDirect);
    }

    /** Returns delays at a step, the direct path's among them, that span less than one period of the aliases. */
    public double[] delaysM(double stepM, double periodM) {
        double first = directM + stepM * Math.ceil((earliestM - directM) / stepM);
        int count = (int) Math.max(1, Math.min(MOST_DELAYS, Math.min(latestM - first, periodM) / stepM));
        return IntStream.range(0, count).mapToDouble(i -> first + i * stepM).toArray();
    }
}

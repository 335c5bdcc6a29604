package org.isacbench.channelfiles;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.isacbench.api.Position;
import org.isacbench.api.Radio;

/** Holds a user's first path against the straight line to it, which shows up most wrong conventions. */
public final class DirectPaths {
    private static final double TOLERANCE_DEG = 5;
    private static final double TOLERANCE_M = 1;

    private DirectPaths() {}

    /** Tells whether there is a direct path that comes from elsewhere than the user. */
    public static boolean pointsAway(List<StoredPath> paths, Position panel, Position user) {
        double rangeM = user.distanceM(panel);
        return first(paths)
                .filter(path -> path.bounces() == 0
                        || (path.bounces() == StoredPath.UNKNOWN
                                && path.delayS() * Radio.SPEED_OF_LIGHT < rangeM + TOLERANCE_M))
                .map(StoredPath::heading)
                .filter(heading -> heading.xM() * (user.xM() - panel.xM())
                                + heading.yM() * (user.yM() - panel.yM())
                                + heading.zM() * (user.zM() - panel.zM())
                        < rangeM * Math.cos(Math.toRadians(TOLERANCE_DEG)))
                .isPresent();
    }

    /** Tells whether a path is shorter than the straight line. */
    public static boolean isTooEarly(double delayS, double rangeM) {
        return delayS * Radio.SPEED_OF_LIGHT < 0.99 * rangeM - TOLERANCE_M;
    }

    private static Optional<StoredPath> first(List<StoredPath> paths) {
        return paths.stream().min(Comparator.comparingDouble(StoredPath::delayS));
    }
}

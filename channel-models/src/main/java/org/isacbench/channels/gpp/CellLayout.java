package org.isacbench.channels.gpp;

import java.util.List;
import java.util.stream.Stream;
import org.isacbench.api.ChannelRequest;
import org.isacbench.api.Parameter;
import org.isacbench.api.Position;
import org.isacbench.api.Region;
import org.isacbench.api.Settings;
import org.isacbench.channels.UserPlacement;

/** Where the users stand, and where estimators are told to look for scatterers. */
final class CellLayout {
    static final double STANDARD_PANEL_HEIGHT_M = 25;
    static final double STANDARD_USER_HEIGHT_M = 1.5;

    private static final Parameter<Double> MARGIN = Parameter.real(
            "region_margin_m", 100, 0, 1e5, "How far beyond the panel and the users estimators expect scatterers");
    static final List<Parameter<?>> PARAMETERS = Stream.concat(
                    UserPlacement.parametersBelowPanel(STANDARD_PANEL_HEIGHT_M - STANDARD_USER_HEIGHT_M).stream(),
                    Stream.<Parameter<?>>of(MARGIN))
            .toList();

    private final UserPlacement users;
    private final double marginM;

    CellLayout(Settings settings) {
        users = new UserPlacement(settings);
        marginM = settings.get(MARGIN);
    }

    static double groundDistanceM(Position point) {
        return StrictMath.hypot(point.xM(), point.yM());
    }

    UserPlacement users() {
        return users;
    }

    /** The box depends on nothing that is drawn, so it gives no truth away. Clusters spread little in height. */
    Region region(ChannelRequest request) {
        double farthest = 0;
        double left = 0;
        double right = 0;
        for (Position centre : users.centres(request)) {
            farthest = Math.max(farthest, centre.xM() + users.radiusM());
            left = Math.max(left, centre.yM() + users.radiusM());
            right = Math.min(right, centre.yM() - users.radiusM());
        }
        return new Region(
                new Position(0, right - marginM, Math.min(0, users.levelM()) - marginM / 4),
                new Position(farthest + marginM, left + marginM, Math.max(0, users.levelM()) + marginM / 4));
    }
}

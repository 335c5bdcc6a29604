package org.isacbench.channels;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.isacbench.api.ChannelRequest;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Parameter;
import org.isacbench.api.Position;
import org.isacbench.api.Settings;

/** Places users uniformly in level discs, one for each group, on an arc about the panel. */
public final class UserPlacement {
    private static final Parameter<List<Double>> CENTRE = centre(0);
    private static final Parameter<Double> RADIUS =
            Parameter.real("user_radius_m", 10, 0, 1e5, "Radius of a group's disc");
    private static final Parameter<Double> GROUP_SPACING =
            Parameter.real("group_spacing_deg", 20, 0, 180, "Azimuth between the discs of neighbouring groups");
    static final List<Parameter<?>> PARAMETERS = List.of(CENTRE, RADIUS, GROUP_SPACING);

    private final Position middle;
    private final double radiusM;
    private final double spacing;

    public UserPlacement(Settings settings) {
        middle = Coordinates.of(settings, CENTRE);
        radiusM = settings.get(RADIUS);
        spacing = Math.toRadians(settings.get(GROUP_SPACING));
        if (isBehind(middle)) {
            throw new InvalidInputException("users must be in front of the panel; make the x of user_centre_m ("
                    + middle.xM() + ") larger than user_radius_m (" + radiusM + "), or all 0 for a monostatic one");
        }
    }

    /** A monostatic transmitter, which is exactly at the array, is not. */
    private boolean isBehind(Position centre) {
        return centre.xM() <= radiusM && (radiusM > 0 || centre.rangeM() > 0);
    }

    /** Returns the parameters of a model whose users stand, by default, this far below the panel. */
    public static List<Parameter<?>> parametersBelowPanel(double depthM) {
        return List.of(centre(-depthM), RADIUS, GROUP_SPACING);
    }

    private static Parameter<List<Double>> centre(double defaultZM) {
        return Parameter.reals(
                "user_centre_m",
                List.of(100.0, 0.0, defaultZM),
                "Centre of the users' disc; with several groups, the middle of their arc");
    }

    public double radiusM() {
        return radiusM;
    }

    /** Returns the z that all users have. */
    public double levelM() {
        return middle.zM();
    }

    /** Returns the centre of each group's disc. */
    public List<Position> centres(ChannelRequest request) {
        int groups = Collections.max(request.userGroups()) + 1;
        List<Position> centres = new ArrayList<>();
        for (int group = 0; group < groups; group++) {
            double turn = (group - (groups - 1) / 2.0) * spacing;
            double cos = StrictMath.cos(turn);
            double sin = StrictMath.sin(turn);
            Position centre = new Position(
                    cos * middle.xM() - sin * middle.yM(), sin * middle.xM() + cos * middle.yM(), middle.zM());
            if (isBehind(centre)) {
                throw new InvalidInputException(
                        "the discs of " + groups + " user_groups reach behind the panel; lower group_spacing_deg");
            }
            centres.add(centre);
        }
        return centres;
    }

    public List<Position> draw(ChannelRequest request) {
        List<Position> centres = centres(request);
        List<Position> users = new ArrayList<>();
        for (int group : request.userGroups()) {
            Position centre = centres.get(group);
            double distance = radiusM * Math.sqrt(request.random().nextDouble());
            double angle = 2 * Math.PI * request.random().nextDouble();
            users.add(new Position(
                    centre.xM() + distance * StrictMath.cos(angle),
                    centre.yM() + distance * StrictMath.sin(angle),
                    centre.zM()));
        }
        return users;
    }
}

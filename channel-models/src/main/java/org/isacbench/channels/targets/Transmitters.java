package org.isacbench.channels.targets;

import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.isacbench.api.ChannelRequest;
import org.isacbench.api.Parameter;
import org.isacbench.api.Position;
import org.isacbench.api.Settings;
import org.isacbench.channels.UserPlacement;

/** Places what lights the targets: the base station itself, or its users, who stand still. */
final class Transmitters {
    private static final Parameter<String> KIND = Parameter.choice(
            "transmitter", List.of("monostatic", "users"), "Who lights the targets: the base station, or its users");
    private static final List<Parameter<?>> OF_USERS = UserPlacement.parametersBelowPanel(0);
    static final List<Parameter<?>> PARAMETERS =
            Stream.concat(Stream.of(KIND), OF_USERS.stream()).toList();

    private final boolean monostatic;
    private final UserPlacement users;

    Transmitters(Settings settings) {
        monostatic = settings.get(KIND).equals("monostatic");
        if (monostatic) {
            IdleKeys.refuse(settings, OF_USERS, "transmitter: users");
        }
        users = new UserPlacement(settings);
    }

    boolean isMonostatic() {
        return monostatic;
    }

    /** Returns a distance from the array that no trial's transmitter exceeds. */
    double farthestM(ChannelRequest request) {
        return monostatic ? 0 : users.centres(request).get(0).rangeM() + users.radiusM();
    }

    List<Position> draw(ChannelRequest request) {
        if (!monostatic) {
            return users.draw(request);
        }
        if (request.users() > 1) {
            request.warn("transmitter is monostatic, so all " + request.users() + " users stand at the array, and each"
                    + " has a path by every target; set users: 1 in the scenario, or transmitter: users");
        }
        return Collections.nCopies(request.users(), Position.ORIGIN);
    }
}

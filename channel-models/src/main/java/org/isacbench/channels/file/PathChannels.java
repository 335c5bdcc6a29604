package org.isacbench.channels.file;

import java.util.List;
import org.isacbench.api.ChannelRequest;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Parameter;
import org.isacbench.api.Position;
import org.isacbench.api.Settings;
import org.isacbench.channelfiles.DirectPaths;
import org.isacbench.channelfiles.PathList;
import org.isacbench.channelfiles.StoredPath;
import org.isacbench.channels.IncidentRay;
import org.isacbench.channels.Interference;
import org.isacbench.channels.RayChannels;

/** Sums a path list for the scenario's array and subcarriers. */
final class PathChannels implements DropChannels {
    private static final Parameter<Boolean> FROM_BEHIND = Parameter.flag(
            "paths_from_behind", true, "Keep a list's paths from behind the panel, which it sees mirrored");
    static final List<Parameter<?>> PARAMETERS = List.of(FROM_BEHIND);

    private final PathList list;
    private final PanelMounting mounting;
    private final boolean fromBehind;
    private final ChannelRequest request;
    private final FileWarnings warnings;

    PathChannels(PathList list, PanelMounting mounting, Settings settings, FileWarnings warnings) {
        this.list = list;
        this.mounting = mounting;
        this.warnings = warnings;
        request = warnings.request();
        fromBehind = settings.get(FROM_BEHIND);
    }

    @Override
    public boolean isHeard(int user) {
        return list.paths().get(user).stream().anyMatch(this::reaches);
    }

    @Override
    public List<ComplexCube> of(List<User> users) {
        return List.of(RayChannels.still(request, rays(users)).channel());
    }

    /** Returns the Doppler shift of each of the {@link #rays}. */
    List<double[]> shiftsHz(List<User> users) {
        return users.stream()
                .map(user -> list.paths().get(user.index()).stream()
                        .filter(this::reaches)
                        .mapToDouble(StoredPath::dopplerHz)
                        .toArray())
                .toList();
    }

    List<List<IncidentRay>> rays(List<User> users) {
        users.forEach(user -> user.position().ifPresent(position -> check(user, position.rangeM())));
        if (!list.hasPhases()) {
            warnings.say("the paths have no phases, so each trial draws them");
        }
        List<List<IncidentRay>> rays = users.stream()
                .map(user -> list.paths().get(user.index()).stream()
                        .filter(this::reaches)
                        .map(path -> ray(path, user))
                        .toList())
                .toList();
        Interference.checkDelays(request, rays);
        return rays;
    }

    private boolean reaches(StoredPath path) {
        return fromBehind || mounting.turned(path.heading()).xM() >= 0;
    }

    private IncidentRay ray(StoredPath path, User user) {
        double phase = list.hasPhases() ? 0 : 2 * Math.PI * request.random().nextDouble();
        double cos = StrictMath.cos(phase);
        double sin = StrictMath.sin(phase);
        return new IncidentRay(
                IncidentRay.unit(Position.ORIGIN, mounting.turned(path.heading())),
                path.delayS() + user.addedDelayS(),
                cos * path.gainRe() - sin * path.gainIm(),
                sin * path.gainRe() + cos * path.gainIm());
    }

    private void check(User user, double rangeM) {
        List<StoredPath> paths = list.paths().get(user.index());
        Position stored = list.site().userPositions().get(user.index());
        if (DirectPaths.pointsAway(paths, mounting.position(), stored)) {
            warnings.wrongDirection("that the angles are those at the base station, their unit, zenith against"
                    + " elevation, and panel_position_m");
        }
        if (paths.stream().anyMatch(path -> DirectPaths.isTooEarly(path.delayS() + user.addedDelayS(), rangeM))) {
            warnings.tooEarly("their unit");
        }
    }
}

package org.isacbench.channels;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.random.RandomGenerator;
import org.isacbench.api.ChannelModel;
import org.isacbench.api.ChannelRequest;
import org.isacbench.api.Parameter;
import org.isacbench.api.PointPath;
import org.isacbench.api.Position;
import org.isacbench.api.Radio;
import org.isacbench.api.Scene;
import org.isacbench.api.Settings;

/** A direct path for each user, and single bounces off points that the users share. */
final class SharedScatterers implements ChannelModel {
    private static final Parameter<Double> VISIBILITY =
            Parameter.real("visibility", 0.75, 0, 1, "Probability that a user sees a scatterer");
    private static final Parameter<Double> DIRECT_SHARE = Parameter.real(
            "direct_power_share", 0.5, 0, 1, "Share of a user's power in its direct path, if there are scatterers");
    private static final Parameter<Double> POWER_SPREAD = Parameter.real(
            "power_spread_db", 3, 0, 50, "Deviation of the log-normal weights that split the scattered power");
    static final List<Parameter<?>> PARAMETERS = List.of(VISIBILITY, DIRECT_SHARE, POWER_SPREAD, Motion.SPEED);

    private final UserPlacement userPlacement;
    private final ScattererPlacement scattererPlacement;
    private final Settings settings;

    SharedScatterers(Settings settings) {
        this.settings = settings;
        userPlacement = new UserPlacement(settings);
        scattererPlacement = new ScattererPlacement(settings);
    }

    @Override
    public Scene draw(ChannelRequest request) {
        RandomGenerator random = request.random();
        List<Position> users = userPlacement.draw(request);
        List<Position> scatterers = scattererPlacement.draw(userPlacement.centres(request), random);
        if (!scatterers.isEmpty() && settings.get(DIRECT_SHARE) == 1) {
            request.warn(
                    "direct_power_share is 1, so the scatterers cannot be found; lower it, or set scatterers to 0");
        }
        List<BitSet> seen = Visibility.draw(users.size(), scatterers.size(), settings.get(VISIBILITY), random);
        List<PointPath> paths = new ArrayList<>();
        List<List<IncidentRay>> rays = new ArrayList<>();
        List<List<Position>> departures = new ArrayList<>();
        for (int user = 0; user < users.size(); user++) {
            Position position = users.get(user);
            List<PointPath> own = drawPaths(user, seen.get(user).stream().toArray(), random);
            paths.addAll(own);
            rays.add(own.stream().map(path -> ray(path, position, scatterers)).toList());
            departures.add(own.stream()
                    .map(path -> departure(path, position, scatterers))
                    .toList());
        }
        Interference.checkDelays(request, rays);
        Scene scene = new Motion(settings)
                .scene(request, rays, () -> departures)
                .withUserPositions(users)
                .withRegion(scattererPlacement.region())
                .withReferencePower(1);
        return RayChannels.withPoints(scene, request, scatterers, paths);
    }

    /** Returns paths whose powers sum to 1. */
    private List<PointPath> drawPaths(int user, int[] seen, RandomGenerator random) {
        double directShare = seen.length == 0 ? 1 : settings.get(DIRECT_SHARE);
        double[] weights = new double[seen.length];
        double total = 0;
        for (int i = 0; i < seen.length; i++) {
            weights[i] = StrictMath.pow(10, settings.get(POWER_SPREAD) * random.nextGaussian() / 10);
            total += weights[i];
        }
        List<PointPath> paths = new ArrayList<>();
        paths.add(withRandomPhase(user, PointPath.DIRECT, directShare, random));
        for (int i = 0; i < seen.length; i++) {
            paths.add(withRandomPhase(user, seen[i], (1 - directShare) * weights[i] / total, random));
        }
        return paths;
    }

    private static PointPath withRandomPhase(int user, int scatterer, double power, RandomGenerator random) {
        double phase = 2 * Math.PI * random.nextDouble();
        double amplitude = Math.sqrt(power);
        return new PointPath(user, scatterer, amplitude * StrictMath.cos(phase), amplitude * StrictMath.sin(phase));
    }

    private static IncidentRay ray(PointPath path, Position user, List<Position> scatterers) {
        Position source = path.scatterer() == PointPath.DIRECT ? user : scatterers.get(path.scatterer());
        double lengthM = source.rangeM() + source.distanceM(user);
        return new IncidentRay(
                IncidentRay.unit(Position.ORIGIN, source),
                lengthM / Radio.SPEED_OF_LIGHT,
                path.gainRe(),
                path.gainIm());
    }

    private static Position departure(PointPath path, Position user, List<Position> scatterers) {
        return IncidentRay.unit(
                user, path.scatterer() == PointPath.DIRECT ? Position.ORIGIN : scatterers.get(path.scatterer()));
    }
}

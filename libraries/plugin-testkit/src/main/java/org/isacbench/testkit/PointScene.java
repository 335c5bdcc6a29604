package org.isacbench.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.isacbench.api.ChannelModel;
import org.isacbench.api.ChannelRequest;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Direction;
import org.isacbench.api.Panel;
import org.isacbench.api.PointPath;
import org.isacbench.api.Position;
import org.isacbench.api.Radio;
import org.isacbench.api.Region;
import org.isacbench.api.Scene;
import org.isacbench.api.Shape;

/** The channel behind the checks' frames: a direct path for each user, and two scatterers that all users see. */
final class PointScene implements ChannelModel {
    private static final Region REGION = new Region(new Position(10, -40, -20), new Position(80, 40, 10));

    @Override
    public Scene draw(ChannelRequest request) {
        RandomGenerator random = request.random();
        List<Position> scatterers = List.of(near(30, -22, 4, random), near(45, 30, -15, random));
        List<Position> users = new ArrayList<>();
        List<PointPath> paths = new ArrayList<>();
        for (int user = 0; user < request.users(); user++) {
            users.add(near(60, 12 * (user % 5 - 1), -10, random));
            for (int source = PointPath.DIRECT; source < scatterers.size(); source++) {
                double amplitude = source == PointPath.DIRECT ? Math.sqrt(0.5) : 0.5;
                double phase = random.nextDouble(2 * Math.PI);
                paths.add(new PointPath(user, source, amplitude * Math.cos(phase), amplitude * Math.sin(phase)));
            }
        }
        return new Scene(channel(request.radio(), users, scatterers, paths), users, REGION)
                .withPointPaths(scatterers, paths);
    }

    /** Sums paths term by term, as {@link PointPath} defines them. */
    static ComplexCube channel(Radio radio, List<Position> users, List<Position> scatterers, List<PointPath> paths) {
        Panel panel = radio.panel();
        ComplexCube.Builder sum = ComplexCube.builder(new Shape(users.size(), radio.subcarriers(), panel.antennas()));
        for (PointPath path : paths) {
            Position user = users.get(path.user());
            Position source = path.scatterer() == PointPath.DIRECT ? user : scatterers.get(path.scatterer());
            Direction direction = source.direction();
            double delayS = (source.rangeM() + source.distanceM(user)) / Radio.SPEED_OF_LIGHT;
            for (int m = 0; m < panel.antennas(); m++) {
                int column = m / panel.vertical();
                double steering = Math.PI * (column * direction.u() + m % panel.vertical() * direction.v());
                for (int n = 0; n < radio.subcarriers(); n++) {
                    double phase = steering - 2 * Math.PI * n * radio.subcarrierSpacingHz() * delayS;
                    double cos = Math.cos(phase);
                    double sin = Math.sin(phase);
                    sum.add(
                            path.user(),
                            n,
                            m,
                            path.gainRe() * cos - path.gainIm() * sin,
                            path.gainRe() * sin + path.gainIm() * cos);
                }
            }
        }
        return sum.build();
    }

    private static Position near(double xM, double yM, double zM, RandomGenerator random) {
        return new Position(xM + random.nextDouble(-4, 4), yM + random.nextDouble(-4, 4), zM);
    }
}

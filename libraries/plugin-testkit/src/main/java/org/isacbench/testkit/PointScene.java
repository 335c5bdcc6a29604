package org.isacbench.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.isacbench.api.ChannelModel;
import org.isacbench.api.ChannelRequest;
import org.isacbench.api.ComplexCube;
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
        return new Scene(channel(request, users, scatterers, paths), users, REGION).withPointPaths(scatterers, paths);
    }

    /** Sums paths term by term, as {@link PointPath} defines them. */
    static ComplexCube channel(
            ChannelRequest request, List<Position> users, List<Position> scatterers, List<PointPath> paths) {
        Radio radio = request.radio();
        int antennas = request.array().antennas();
        ComplexCube.Builder sum = ComplexCube.builder(new Shape(users.size(), radio.subcarriers(), antennas));
        for (PointPath path : paths) {
            Position user = users.get(path.user());
            Position source = path.scatterer() == PointPath.DIRECT ? user : scatterers.get(path.scatterer());
            double delayS = (source.rangeM() + source.distanceM(user)) / Radio.SPEED_OF_LIGHT;
            for (int m = 0; m < antennas; m++) {
                double steering = steering(request, m, source);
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

    private static double steering(ChannelRequest request, int antenna, Position source) {
        Optional<List<Position>> elements = request.array().elementPositions();
        if (elements.isPresent()) {
            Position at = elements.get().get(antenna);
            double aheadM = (at.xM() * source.xM() + at.yM() * source.yM() + at.zM() * source.zM()) / source.rangeM();
            return 2 * Math.PI * aheadM * request.radio().carrierHz() / Radio.SPEED_OF_LIGHT;
        }
        int rows = request.radio().panel().vertical();
        int column = antenna / rows;
        return Math.PI
                * (column * source.direction().u()
                        + antenna % rows * source.direction().v());
    }

    private static Position near(double xM, double yM, double zM, RandomGenerator random) {
        return new Position(xM + random.nextDouble(-4, 4), yM + random.nextDouble(-4, 4), zM);
    }
}

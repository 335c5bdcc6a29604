package org.isacbench.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.isacbench.api.AntennaArray;
import org.isacbench.api.Capability;
import org.isacbench.api.ChannelModel;
import org.isacbench.api.ChannelRequest;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Position;
import org.isacbench.api.Scene;
import org.isacbench.api.Shape;

/**
 * The {@link PointScene}, changed so that its frames require some capabilities.
 *
 * @param keepsUsers whether the truth has the users' positions even where the frame has no priors
 */
record DemandingScene(Set<Capability> required, boolean keepsUsers) implements ChannelModel {
    /** How far the fastest user's channel turns over the frame, in radians. */
    private static final double TURN = 0.6;

    @Override
    public Scene draw(ChannelRequest request) {
        Scene points = new PointScene().draw(request);
        boolean varies = required.contains(Capability.VARYING_CHANNEL);
        boolean hasPriors = !required.contains(Capability.NO_PRIORS);
        Scene scene = varies ? moving(points.channel(), request) : Scene.of(points.channel());
        if (hasPriors || keepsUsers) {
            scene = scene.withUserPositions(points.userPositions());
        }
        if (hasPriors) {
            List<Position> scatterers = points.scatterers().orElseThrow();
            scene = scene.withRegion(points.region());
            scene = varies
                    ? scene.withScatterers(scatterers)
                    : scene.withPointPaths(scatterers, points.pointPaths().orElseThrow());
        }
        return required.contains(Capability.UNKNOWN_GEOMETRY)
                ? scene.withArray(AntennaArray.unknown(request.array().antennas()))
                : scene;
    }

    private static Scene moving(ComplexCube start, ChannelRequest request) {
        Shape shape = start.shape();
        int perUser = shape.rows() * shape.columns();
        double step = TURN / request.symbols();
        List<ComplexCube> channels = new ArrayList<>();
        for (int t = 0; t < request.symbols(); t++) {
            double[] re = start.realParts();
            double[] im = start.imaginaryParts();
            for (int i = 0; i < re.length; i++) {
                int user = i / perUser;
                double phase = t * step * Math.cos(user);
                double real = re[i] * Math.cos(phase) - im[i] * Math.sin(phase);
                im[i] = re[i] * Math.sin(phase) + im[i] * Math.cos(phase);
                re[i] = real;
            }
            channels.add(ComplexCube.of(shape, re, im));
        }
        return Scene.varying(channels, step / (2 * Math.PI * request.symbolDurationS()));
    }
}

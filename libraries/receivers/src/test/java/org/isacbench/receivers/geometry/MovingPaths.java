package org.isacbench.receivers.geometry;

import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.isacbench.api.Direction;
import org.isacbench.api.Priors;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.receivers.PathSamples;

/** Models with every kind of unknown. */
final class MovingPaths {
    static final double LIMIT_HZ = 200;

    private MovingPaths() {}

    /** Direct paths, two shared points and an echo, away from the priors' means; with Doppler shifts or without. */
    static PathModel model(RandomGenerator random, Priors priors, boolean moving) {
        PathModel still = PathSamples.model(random, priors, 1)
                .with(List.of(new PathModel.Birth(
                        new Echo(new Direction(0.2, -0.4), 33), Map.of(1, new Complex(0.2, -0.1)), Map.of())));
        PathModel model = moving
                ? still.withDopplers(new Dopplers(
                        LIMIT_HZ,
                        random.doubles(still.links().size(), -LIMIT_HZ, LIMIT_HZ)
                                .toArray()))
                : still;
        return model.moved(random.doubles(model.unknowns(), -0.05, 0.05).toArray());
    }

    static PathModel model(RandomGenerator random, boolean moving) {
        return model(random, PathSamples.irregularFrame(random, 1e-7).priors(), moving);
    }

    static PathModel nudged(PathModel model, int unknown, double by) {
        double[] step = new double[model.unknowns()];
        step[unknown] = by;
        return model.moved(step);
    }
}

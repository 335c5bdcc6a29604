package org.isacbench.coarse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isacbench.api.Capability;
import org.isacbench.api.CoarseEstimate;
import org.isacbench.api.CoarseEstimator;
import org.isacbench.api.CoarseEstimatorProvider;
import org.isacbench.api.Direction;
import org.isacbench.api.Parameter;
import org.isacbench.api.Position;
import org.isacbench.api.Settings;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.receivers.geometry.DelayWindow;
import org.isacbench.receivers.geometry.ScatterPoint;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.paths.SpaceTimeMusic;
import org.isacbench.receivers.pilots.PilotSamples;
import org.isacbench.receivers.signal.SpatialCovariance;
import org.isacbench.receivers.sparse.Citations;

/**
 * Spatial MUSIC, then temporal MUSIC on the pilots, so that a direction gets only the ranges that fit its delays. It is our
 * reconstruction of the ST-MUSIC baseline of arXiv 2502.00811.
 *
 * <p><b>Model.</b> A beam toward one direction, on a user's P pilots, is a sum of a few phasors exp(-j2π·fₙ·τ) in noise.
 *
 * <p><b>Formula.</b> {@link SpaceTimeMusic} finds those delays τ. Each of them, and each of its aliases in the region, becomes
 * the range at which a single bounce has that delay, by Eq. (6).
 */
public final class StMusicCoarseProvider implements CoarseEstimatorProvider {
    private static final int STEPS_PER_CELL = 8;

    /** Users' delays that put a scatterer within this many delay cells give one grid point. */
    private static final double SAME_POINT_CELLS = 0.4;

    @Override
    public String id() {
        return "st-music-coarse";
    }

    @Override
    public String description() {
        return "Directions by spatial MUSIC and ranges by temporal MUSIC on the pilots; for frames with many pilots";
    }

    @Override
    public Optional<String> citation() {
        return Optional.of(Citations.ST_MUSIC);
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(
                CoarseParameters.VARIANT,
                CoarseParameters.SHARED_COVARIANCE,
                CoarseParameters.DEFLATION,
                CoarseParameters.SIGNIFICANCE,
                CoarseParameters.MOST_DIRECTIONS);
    }

    @Override
    public Set<Capability> capabilities(Settings settings) {
        return Observation.CAPABILITIES;
    }

    @Override
    public CoarseEstimator create(Settings settings) {
        return request -> {
            request.checkCancelled();
            Observation observation = Observation.of(request.frame());
            if (observation.scale() == 0) {
                return new CoarseEstimate(List.of());
            }
            double noise = SpatialCovariance.of(observation).noiseVariance();
            List<DelayWindow> windows = DelayWindow.of(observation, noise);
            return new CoarseEstimate(GroupDirections.byMusic(observation, settings).stream()
                    .flatMap(group -> beams(observation, group, windows, noise).stream())
                    .toList());
        };
    }

    private static List<CoarseEstimate.Beam> beams(
            Observation observation, GroupDirections group, List<DelayWindow> windows, double noise) {
        RangeGrid grid = new RangeGrid(observation, 0);
        List<Direction> directions = group.directions();
        List<Set<Double>> ranges = Stream.<Set<Double>>generate(TreeSet::new)
                .limit(directions.size())
                .toList();
        double step = observation.delayCellM() / STEPS_PER_CELL;
        for (int user : group.users()) {
            Position position = observation.frame().priors().userPositions().get(user);
            PilotSamples samples = PilotSamples.of(observation, user);
            double period = samples.band().periodM();
            ComplexMatrix steering = observation
                    .aperture()
                    .steer(Stream.concat(directions.stream(), Stream.of(position.direction()))
                            .toList());
            List<double[]> delays = new SpaceTimeMusic(samples, noise, observation.channelPower(noise))
                    .delays(steering, windows.get(user).delaysM(step, period));
            for (int b = 0; period > 0 && b < directions.size(); b++) {
                double longest =
                        new ScatterPoint(directions.get(b), grid.farthestM(directions.get(b))).excessM(position);
                for (double delay : delays.get(b)) {
                    // The pilots cannot tell a delay from its aliases, so each alias in the region gets a point.
                    for (double excess = delay - windows.get(user).directM(); excess < longest; excess += period) {
                        ranges.get(b)
                                .add(ScatterPoint.withExcess(directions.get(b), position, Math.max(excess, step))
                                        .rangeM());
                    }
                }
            }
        }
        return IntStream.range(0, directions.size())
                .mapToObj(b -> ranges.get(b).isEmpty()
                        ? grid.beam(directions.get(b), group.users())
                        : new CoarseEstimate.Beam(
                                directions.get(b),
                                thinned(
                                        directions.get(b),
                                        ranges.get(b),
                                        grid.centreOf(group.users()),
                                        observation.delayCellM()),
                                group.users()))
                .toList();
    }

    private static List<Double> thinned(Direction direction, Set<Double> risingRanges, Position user, double cellM) {
        List<Double> kept = new ArrayList<>();
        double lastExcess = Double.NEGATIVE_INFINITY;
        for (double range : risingRanges) {
            double excess = new ScatterPoint(direction, range).excessM(user);
            if (excess - lastExcess > SAME_POINT_CELLS * cellM) {
                kept.add(range);
                lastExcess = excess;
            }
        }
        return kept;
    }
}

package org.isacbench.coarse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isacbench.api.Direction;
import org.isacbench.api.Settings;
import org.isacbench.numerics.linear.HermitianEigen;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.signal.SpatialCovariance;

/**
 * The directions in the signal that some users share.
 *
 * @param users whose candidates they are
 * @param sharers how many users' signals are mixed in it, the paper's |U_k|
 */
record GroupDirections(Set<Integer> users, int sharers, List<Direction> directions) {
    /** One direction stands for all the users within this many beam widths of it. */
    private static final double BLIND_WIDTHS = 0.4;

    /** Runs MUSIC for each group or user, and deflation after it if the settings ask. */
    static List<GroupDirections> byMusic(Observation observation, Settings settings) {
        List<Set<Integer>> groups = settings.get(CoarseParameters.SHARED_COVARIANCE)
                ? observation.userGroups()
                : IntStream.range(0, observation.users()).mapToObj(Set::of).toList();
        return groups.stream()
                .map(users -> {
                    Observation heard = observation.involving(users);
                    SpatialCovariance covariance = SpatialCovariance.of(heard);
                    HermitianEigen eigen = HermitianEigen.of(covariance.matrix());
                    List<Direction> peaks =
                            SpatialMusic.directions(eigen, covariance.snapshots(), observation.aperture());
                    return new GroupDirections(
                            users,
                            sendersIn(heard).size(),
                            settings.get(CoarseParameters.DEFLATION)
                                    ? deflate(
                                            heard,
                                            covariance,
                                            covariance.noiseVariance(eigen.values()),
                                            peaks,
                                            settings)
                                    : peaks);
                })
                .toList();
    }

    /** Runs deflation alone for each group. */
    static List<GroupDirections> byDeflation(Observation observation, Settings settings) {
        return observation.userGroups().stream()
                .map(users -> {
                    Observation heard = observation.involving(users);
                    SpatialCovariance covariance = SpatialCovariance.of(heard);
                    return new GroupDirections(
                            users,
                            users.size(),
                            deflate(heard, covariance, covariance.noiseVariance(), List.of(), settings));
                })
                .toList();
    }

    private static List<Direction> deflate(
            Observation heard, SpatialCovariance covariance, double noise, List<Direction> seeds, Settings settings) {
        List<Direction> direct = sendersIn(heard).stream()
                .map(user -> heard.frame().priors().userPositions().get(user).direction())
                .toList();
        List<Direction> found = new ArrayList<>(new Deflation(
                        covariance,
                        noise / heard.channelPower(noise),
                        heard.aperture(),
                        direct,
                        settings.get(CoarseParameters.SIGNIFICANCE))
                .complete(seeds, settings.get(CoarseParameters.MOST_DIRECTIONS)));
        // Deflation is blind in the users' own directions, where only the delay can reveal a scatterer.
        List<Direction> blind = new ArrayList<>();
        for (Direction direction : direct) {
            if (blind.stream().allMatch(other -> heard.aperture().separation(direction, other) > BLIND_WIDTHS)) {
                blind.add(direction);
            }
        }
        found.addAll(blind);
        return found;
    }

    private static List<Integer> sendersIn(Observation observation) {
        return observation.blocks().stream()
                .flatMapToInt(block -> Arrays.stream(block.users()))
                .distinct()
                .sorted()
                .boxed()
                .toList();
    }

    /** Gives every direction to every user. */
    Stream<Arrival> unfiltered() {
        return users.stream().flatMap(user -> directions.stream().map(direction -> new Arrival(user, direction, 1)));
    }
}

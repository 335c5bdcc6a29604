package org.isacbench.frames;

import static org.isacbench.frames.NamedArray.PATH_DELAY_S;
import static org.isacbench.frames.NamedArray.PATH_DIRECTION;
import static org.isacbench.frames.NamedArray.PATH_DOPPLER_HZ;
import static org.isacbench.frames.NamedArray.PATH_GAIN;
import static org.isacbench.frames.NamedArray.PATH_SCORE;
import static org.isacbench.frames.NamedArray.PATH_USER;
import static org.isacbench.frames.NamedArray.TARGET_POSITIONS_M;
import static org.isacbench.frames.NamedArray.TARGET_SPEEDS_MPS;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.isacbench.api.Direction;
import org.isacbench.api.Frame;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Position;
import org.isacbench.api.PropagationPath;
import org.isacbench.arrays.ComplexArray;
import org.isacbench.arrays.RealArray;

/** A list of paths as the arrays whose names start with "path_", and the targets that follow from them. */
final class PathArrays {
    private static final Position NOWHERE = new Position(Double.NaN, Double.NaN, Double.NaN);

    private PathArrays() {}

    static boolean areIn(ArrayInput in) {
        return Stream.of(PATH_USER, PATH_DELAY_S, PATH_DOPPLER_HZ, PATH_GAIN, PATH_DIRECTION, PATH_SCORE)
                .anyMatch(in::has);
    }

    /** The users and the shifts may be left out where they can only be 0, and the gains, which no metric reads. */
    static List<PropagationPath> read(ArrayInput in) {
        List<Double> delaysS = in.vector(PATH_DELAY_S);
        List<Double> zeros = Collections.nCopies(delaysS.size(), 0.0);
        Frame frame = in.expected();
        boolean any = !delaysS.isEmpty();
        boolean moves = frame.maxDopplerHz() > 0 && frame.symbols() > 1;
        List<Double> users = in.has(PATH_USER) || (any && frame.users() > 1) ? in.vector(PATH_USER) : zeros;
        List<Double> shiftsHz = in.has(PATH_DOPPLER_HZ) || (any && moves) ? in.vector(PATH_DOPPLER_HZ) : zeros;
        List<List<Double>> gains = in.has(PATH_GAIN) ? in.complexVector(PATH_GAIN) : List.of(zeros, zeros);
        List<double[]> directions = in.has(PATH_DIRECTION) ? in.rows(PATH_DIRECTION, 2) : List.of();
        List<Double> scores = in.has(PATH_SCORE) ? in.vector(PATH_SCORE) : List.of();
        List<PropagationPath> paths = new ArrayList<>();
        for (int i = 0; i < delaysS.size(); i++) {
            double user = users.get(i);
            if (user != (int) user) {
                throw new InvalidInputException(PATH_USER + "[" + i + "] (from 0) is " + user + ", not a user's index");
            }
            PropagationPath path = PropagationPath.of(
                    (int) user,
                    delaysS.get(i),
                    shiftsHz.get(i),
                    gains.get(0).get(i),
                    gains.get(1).get(i));
            if (!directions.isEmpty()) {
                path = path.withDirection(
                        new Direction(directions.get(i)[0], directions.get(i)[1]));
            }
            paths.add(scores.isEmpty() ? path : path.withScore(scores.get(i)));
        }
        return paths;
    }

    static void check(EstimateChecks checks, List<PropagationPath> paths) {
        checks.users(PATH_USER, each(paths, PropagationPath::user));
        checks.vector(PATH_DELAY_S, each(paths, PropagationPath::delayS));
        checks.vector(PATH_DOPPLER_HZ, each(paths, PropagationPath::dopplerHz));
        checks.vector(PATH_GAIN, each(paths, path -> Math.hypot(path.gainRe(), path.gainIm())));
        if (!directions(paths).isEmpty()) {
            checks.directions(PATH_DIRECTION, directions(paths));
        }
        if (!scores(paths).isEmpty()) {
            checks.vector(PATH_SCORE, scores(paths));
        }
    }

    /** An empty list gets every array, so that a script finds the same names in all files. */
    static void write(ArrayOutput out, List<PropagationPath> paths) {
        out.vector(PATH_USER, each(paths, PropagationPath::user));
        out.vector(PATH_DELAY_S, each(paths, PropagationPath::delayS));
        out.vector(PATH_DOPPLER_HZ, each(paths, PropagationPath::dopplerHz));
        out.put(
                PATH_GAIN,
                new ComplexArray(
                        List.of(paths.size()),
                        paths.stream().mapToDouble(PropagationPath::gainRe).toArray(),
                        paths.stream().mapToDouble(PropagationPath::gainIm).toArray()));
        if (directions(paths).size() == paths.size()) {
            double[] cosines = directions(paths).stream()
                    .flatMapToDouble(direction -> DoubleStream.of(direction.u(), direction.v()))
                    .toArray();
            out.put(PATH_DIRECTION, new RealArray(List.of(paths.size(), 2), cosines));
        }
        if (scores(paths).size() == paths.size()) {
            out.vector(PATH_SCORE, scores(paths));
        }
    }

    /** Adds the targets if the frame places its transmitters. Clocks whose offsets are not given count as right. */
    static void writeTargets(ArrayOutput out, List<PropagationPath> paths, List<Double> timeOffsetsS, Frame frame) {
        List<Position> transmitters = frame.transmitterPositions();
        if (transmitters.isEmpty()) {
            return;
        }
        if (directions(paths).size() == paths.size()) {
            out.positions(
                    TARGET_POSITIONS_M,
                    each(
                            paths,
                            path -> path.target(
                                            transmitters.get(path.user()),
                                            timeOffsetsS.isEmpty() ? 0 : timeOffsetsS.get(path.user()))
                                    .orElse(NOWHERE)));
        }
        frame.carrierHz().ifPresent(hz -> out.vector(TARGET_SPEEDS_MPS, each(paths, path -> path.speedMps(hz))));
    }

    private static <T> List<T> each(List<PropagationPath> paths, Function<PropagationPath, T> part) {
        return paths.stream().map(part).toList();
    }

    private static List<Direction> directions(List<PropagationPath> paths) {
        return paths.stream().flatMap(path -> path.direction().stream()).toList();
    }

    private static List<Double> scores(List<PropagationPath> paths) {
        return paths.stream()
                .flatMapToDouble(path -> path.score().stream())
                .boxed()
                .toList();
    }
}

package org.isacbench.scoring.detection;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.isacbench.api.Estimate;
import org.isacbench.api.Frame;
import org.isacbench.api.Position;
import org.isacbench.api.PropagationPath;
import org.isacbench.api.Truth;

/**
 * An estimate's paths against the true ones that the frame asks for. Only paths of one user are paired. A path that is
 * slower than the frame's least shift is clutter, and counts on neither side.
 */
public final class Detection {
    /**
     * How near a detection must be to its target.
     *
     * @param cells the distance over delay, Doppler, u and v, each in cells of the frame's {@link Resolution}
     * @param metres if above 0, the distance between their positions counts instead
     */
    public record Gate(double cells, double metres) {}

    /** A path, and where one bounce puts it as far as the array can see. */
    public record Target(PropagationPath path, Position position) {}

    /** A detection with the target that it stands for. */
    public record Match(Target found, Target actual) {}

    /** The parts of GOSPA² with p = 2 and α = 2, in square metres. */
    public record Gospa(double locatedM2, double missedM2, double falseM2) {}

    private final Resolution resolution;
    private final Gate gate;
    /** From the surest down. */
    private final List<Target> found;

    private final List<Target> sought;
    private final List<Match> matches;
    private final List<Double> hitScores = new ArrayList<>();
    private final List<Double> falseScores = new ArrayList<>();
    /** Those that found no target that is sought, but are at a real one beyond the frame's limits. */
    private final List<Target> excused = new ArrayList<>();

    private Detection(Estimate estimate, Frame frame, Truth truth, Gate gate) {
        this.gate = gate;
        List<PropagationPath> claimed = estimate.paths().orElseThrow();
        List<PropagationPath> actual = truth.paths().orElseThrow();
        boolean directed = claimed.stream().allMatch(path -> path.direction().isPresent())
                && actual.stream().allMatch(path -> path.direction().isPresent());
        resolution = directed ? Resolution.of(frame) : Resolution.of(frame).withoutDirections();
        found = claimed.stream()
                .filter(path -> !isClutter(path, frame))
                .sorted(Comparator.comparingDouble(path -> -score(path)))
                .map(path -> target(path, estimate.timeOffsetsS().orElse(List.of()), frame))
                .toList();
        sought = sought(frame, truth).stream()
                .map(path -> target(path, truth.timeOffsetsS(), frame))
                .toList();
        List<Target> beyond = actual.stream()
                .filter(path -> !isSought(path, frame) && (path.dopplerHz() != 0 || frame.minDopplerHz() == 0))
                .map(path -> target(path, truth.timeOffsetsS(), frame))
                .toList();
        Pairing pairing = new Pairing(found.size(), sought.size(), (i, j) -> inGates(found.get(i), sought.get(j)));
        matches = pairing.most().stream()
                .map(pair -> new Match(found.get(pair.found()), sought.get(pair.sought())))
                .toList();
        boolean[] gains = pairing.gains();
        for (int i = 0; i < gains.length; i++) {
            Target one = found.get(i);
            if (gains[i]) {
                hitScores.add(score(one.path()));
            } else if (beyond.stream().anyMatch(other -> inGates(one, other) < 1)) {
                excused.add(one);
            } else {
                falseScores.add(score(one.path()));
            }
        }
    }

    /** Pairs the paths, if the frame asks for any and both the estimate and the truth have them. */
    public static Optional<Detection> of(Estimate estimate, Frame frame, Truth truth, Gate gate) {
        return applies(estimate, frame, truth)
                ? Optional.of(new Detection(estimate, frame, truth, gate))
                : Optional.empty();
    }

    public static boolean applies(Estimate estimate, Frame frame, Truth truth) {
        return frame.maxDelayS().isPresent()
                && estimate.paths().isPresent()
                && truth.scene().paths().isPresent();
    }

    /** Returns the true paths that lie within the frame's limits. */
    public static List<PropagationPath> sought(Frame frame, Truth truth) {
        return truth.paths().orElse(List.of()).stream()
                .filter(path -> isSought(path, frame))
                .toList();
    }

    public static boolean isClutter(PropagationPath path, Frame frame) {
        return Math.abs(path.dopplerHz()) < frame.minDopplerHz();
    }

    private static boolean isSought(PropagationPath path, Frame frame) {
        return !isClutter(path, frame)
                && path.delayS() >= 0
                && path.delayS() <= frame.maxDelayS().orElse(Double.POSITIVE_INFINITY);
    }

    private static double score(PropagationPath path) {
        return path.score().orElse(0);
    }

    /** Transmitters of unknown position are taken to be at the array, which shifts both lists alike. */
    private Target target(PropagationPath path, List<Double> timeOffsetsS, Frame frame) {
        boolean placed = !frame.transmitterPositions().isEmpty();
        Position transmitter = placed ? frame.transmitterPositions().get(path.user()) : Position.ORIGIN;
        double offsetS = placed && !timeOffsetsS.isEmpty() ? timeOffsetsS.get(path.user()) : 0;
        PropagationPath seen = path.withDirection(resolution.seen(path));
        return new Target(seen, seen.target(transmitter, offsetS).orElse(transmitter));
    }

    private double inGates(Target first, Target second) {
        if (gate.metres() > 0 || first.path().user() != second.path().user()) {
            return metresApart(first, second) / gate.metres();
        }
        return resolution.cellsApart(first.path(), second.path()) / gate.cells();
    }

    private static double metresApart(Target first, Target second) {
        return first.path().user() == second.path().user()
                ? first.position().distanceM(second.position())
                : Double.POSITIVE_INFINITY;
    }

    /** Returns the frame's resolution, which sees no directions if either list lacks them. */
    public Resolution resolution() {
        return resolution;
    }

    public int targets() {
        return sought.size();
    }

    public List<Match> matches() {
        return matches;
    }

    /** Returns the score at which each further target is paired as the threshold falls; 0 for paths without one. */
    public List<Double> hitScores() {
        return List.copyOf(hitScores);
    }

    /** Returns the score at which each further detection is false. */
    public List<Double> falseScores() {
        return List.copyOf(falseScores);
    }

    /** Returns GOSPA between the positions. It pairs by its own rule, whatever the gate. */
    public Gospa gospa(double cutOffM) {
        List<Target> counted =
                found.stream().filter(one -> !excused.contains(one)).toList();
        Pairing pairing = new Pairing(
                counted.size(), sought.size(), (i, j) -> metresApart(counted.get(i), sought.get(j)) / cutOffM);
        List<Pairing.Pair> pairs = pairing.cheapest();
        double unpairedM2 = cutOffM * cutOffM / 2;
        return new Gospa(
                pairs.stream()
                        .mapToDouble(pair -> Math.pow(cutOffM * pairing.distance(pair), 2))
                        .sum(),
                unpairedM2 * (sought.size() - pairs.size()),
                unpairedM2 * (counted.size() - pairs.size()));
    }
}

package org.isacbench.api;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;

/**
 * A channel that is a sum of paths, on the grid and the array of one frame. A symbol's response is computed when it is
 * asked for, so a long burst takes no more memory than a short one. It is immutable and may be shared by threads.
 *
 * @since 1.2.0
 */
public final class PathChannel {
    /** The most values kept of the symbols last computed, beyond one symbol's. */
    private static final int KEPT_VALUES = 1 << 20;

    private record Grid(
            Shape shape, double spacingHz, AntennaArray array, OptionalDouble carrierHz, List<Double> timesS) {}

    private record Symbol(int index, ComplexCube response) {}

    private final List<PropagationPath> paths;
    private final Grid grid;
    private final double[] frequencyOffsetsHz;
    /** The paths that stand still are summed once, since clutter has many. */
    private final ComplexCube still;

    private final AtomicReferenceArray<Symbol> recent;

    private PathChannel(List<PropagationPath> paths, Grid grid, double[] frequencyOffsetsHz) {
        this.paths = List.copyOf(paths);
        this.grid = grid;
        this.frequencyOffsetsHz = frequencyOffsetsHz;
        Shape shape = grid.shape();
        double[] re = new double[shape.size()];
        double[] im = new double[shape.size()];
        for (PropagationPath path : this.paths) {
            if (path.user() < 0 || path.user() >= shape.planes()) {
                throw new IllegalArgumentException(
                        "a path is of user " + path.user() + " (from 0), but there are " + shape.planes() + " users");
            }
            if (shape.columns() > 1
                    && (path.direction().isEmpty() || !grid.array().hasGeometry())) {
                throw new IllegalArgumentException(
                        "paths give a channel on several antennas only with their directions and the array's geometry");
            }
            if (path.dopplerHz() == 0) {
                add(path, 1, 0, re, im);
            }
        }
        still = ComplexCube.wrap(shape, re, im);
        recent = new AtomicReferenceArray<>(Math.max(1, Math.min(grid.timesS().size(), KEPT_VALUES / shape.size())));
    }

    /** Returns the channel of these paths on what a channel model was asked for. */
    public static PathChannel of(List<PropagationPath> paths, ChannelRequest request) {
        Radio radio = request.radio();
        Grid grid = new Grid(
                new Shape(request.users(), radio.subcarriers(), request.array().antennas()),
                radio.subcarrierSpacingHz(),
                request.array(),
                OptionalDouble.of(radio.carrierHz()),
                request.symbolTimesS());
        return new PathChannel(paths, grid, new double[request.users()]);
    }

    /** Returns the channel of these paths in a frame. */
    public static PathChannel of(List<PropagationPath> paths, Frame frame) {
        Grid grid = new Grid(
                frame.channelShape(),
                frame.subcarrierSpacingHz(),
                frame.array(),
                frame.carrierHz(),
                frame.symbolTimesS());
        return new PathChannel(paths, grid, new double[frame.users()]);
    }

    /** Returns this channel with each user's paths later by its clock offset. */
    public PathChannel delayed(List<Double> timeOffsetsS) {
        requireOneForEachUser(timeOffsetsS);
        return new PathChannel(PropagationPath.delayed(paths, timeOffsetsS), grid, frequencyOffsetsHz);
    }

    /** Returns this channel as it is when each user's oscillator is off by so much. Its {@link #paths} stay. */
    public PathChannel withFrequencyOffsetsHz(List<Double> offsetsHz) {
        requireOneForEachUser(offsetsHz);
        return new PathChannel(
                paths, grid, offsetsHz.stream().mapToDouble(Double::doubleValue).toArray());
    }

    private void requireOneForEachUser(List<Double> offsets) {
        if (offsets.size() != grid.shape().planes()) {
            throw new IllegalArgumentException(
                    offsets.size() + " offsets are given for " + grid.shape().planes() + " users");
        }
    }

    public List<PropagationPath> paths() {
        return paths;
    }

    /** Returns the K×N×M response of each symbol, computed when it is got. Go through it in order, and do not copy it. */
    public List<ComplexCube> bySymbol() {
        return new AbstractList<>() {
            @Override
            public ComplexCube get(int symbol) {
                return symbol(Objects.checkIndex(symbol, size()));
            }

            @Override
            public int size() {
                return grid.timesS().size();
            }
        };
    }

    /** Returns the K×N×M mean over the symbols. */
    public ComplexCube mean() {
        return meanAt(grid.timesS());
    }

    /** Says whether the symbols differ. */
    boolean varies() {
        return grid.timesS().size() > 1
                && (paths.stream().anyMatch(path -> path.dopplerHz() != 0)
                        || IntStream.range(0, frequencyOffsetsHz.length).anyMatch(k -> frequencyOffsetsHz[k] != 0));
    }

    private ComplexCube symbol(int index) {
        int slot = index % recent.length();
        Symbol kept = recent.get(slot);
        if (kept == null || kept.index() != index) {
            kept = new Symbol(index, meanAt(List.of(grid.timesS().get(index))));
            recent.set(slot, kept);
        }
        return kept.response();
    }

    private ComplexCube meanAt(List<Double> timesS) {
        double[] re = still.realParts();
        double[] im = still.imaginaryParts();
        int perUser = re.length / frequencyOffsetsHz.length;
        for (int user = 0; user < frequencyOffsetsHz.length; user++) {
            if (frequencyOffsetsHz[user] != 0) {
                double[] turn = meanTurn(frequencyOffsetsHz[user], timesS);
                for (int i = user * perUser; i < (user + 1) * perUser; i++) {
                    double real = re[i] * turn[0] - im[i] * turn[1];
                    im[i] = re[i] * turn[1] + im[i] * turn[0];
                    re[i] = real;
                }
            }
        }
        for (PropagationPath path : paths) {
            if (path.dopplerHz() != 0) {
                double[] turn = meanTurn(path.dopplerHz() + frequencyOffsetsHz[path.user()], timesS);
                add(path, turn[0], turn[1], re, im);
            }
        }
        return ComplexCube.wrap(grid.shape(), re, im);
    }

    private static double[] meanTurn(double shiftHz, List<Double> timesS) {
        double[] turn = new double[2];
        for (double timeS : timesS) {
            turn[0] += StrictMath.cos(2 * Math.PI * shiftHz * timeS) / timesS.size();
            turn[1] += StrictMath.sin(2 * Math.PI * shiftHz * timeS) / timesS.size();
        }
        return turn;
    }

    private void add(PropagationPath path, double turnRe, double turnIm, double[] re, double[] im) {
        double[] phases = grid.array().phases(path.direction().orElse(new Direction(0, 0)), grid.carrierHz());
        double[] steerRe = new double[phases.length];
        double[] steerIm = new double[phases.length];
        for (int m = 0; m < phases.length; m++) {
            steerRe[m] = StrictMath.cos(phases[m]);
            steerIm[m] = StrictMath.sin(phases[m]);
        }
        double step = -2 * Math.PI * grid.spacingHz() * path.delayS();
        double stepRe = StrictMath.cos(step);
        double stepIm = StrictMath.sin(step);
        double gainRe = path.gainRe() * turnRe - path.gainIm() * turnIm;
        double gainIm = path.gainRe() * turnIm + path.gainIm() * turnRe;
        int at = grid.shape().index(path.user(), 0, 0);
        for (int n = 0; n < grid.shape().rows(); n++, at += phases.length) {
            for (int m = 0; m < phases.length; m++) {
                re[at + m] += gainRe * steerRe[m] - gainIm * steerIm[m];
                im[at + m] += gainRe * steerIm[m] + gainIm * steerRe[m];
            }
            double real = gainRe * stepRe - gainIm * stepIm;
            gainIm = gainRe * stepIm + gainIm * stepRe;
            gainRe = real;
        }
    }
}

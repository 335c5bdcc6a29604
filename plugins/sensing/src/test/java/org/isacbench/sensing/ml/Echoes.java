package org.isacbench.sensing.ml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isacbench.api.AntennaArray;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Direction;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.Frame;
import org.isacbench.api.Modulation;
import org.isacbench.api.Panel;
import org.isacbench.api.PathChannel;
import org.isacbench.api.Position;
import org.isacbench.api.PropagationPath;
import org.isacbench.api.Radio;
import org.isacbench.api.RealCube;
import org.isacbench.api.Settings;
import org.isacbench.api.Shape;
import org.isacbench.api.SlotLayout;
import org.isacbench.numerics.linear.Complex;

/** A frame that is put together from the formula of a path, with noise of variance 1 before it is scaled. */
final class Echoes {
    static final double SPACING_HZ = 120e3;
    static final double SYMBOL_S = 1e-5;
    static final double CARRIER_HZ = 28e9;

    final Random random;
    final Shape shape;
    final AntennaArray array;
    final List<PropagationPath> paths = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();
    List<Double> timesS;
    double spacingHz = SPACING_HZ;
    double[] offsetsHz;
    double noise = 1;
    double scale = 1;
    private SlotLayout layout;
    private ComplexCube sent;

    /** Says whether a user sends on an element. */
    interface Pattern {
        boolean has(int symbol, int subcarrier, int user);
    }

    Echoes(Random random, int symbols, int subcarriers, int users, AntennaArray array) {
        this.random = random;
        this.array = array;
        shape = new Shape(symbols, subcarriers, users);
        timesS = IntStream.range(0, symbols).mapToObj(t -> t * SYMBOL_S).toList();
        offsetsHz = new double[users];
        send(Modulation.QAM16, (t, n, k) -> true, (t, n, k) -> false);
    }

    static AntennaArray panel(int horizontal, int vertical) {
        return AntennaArray.of(new Panel(horizontal, vertical));
    }

    /** Returns an array of elements at random within so many wavelengths along x, y and z. */
    static AntennaArray scattered(Random random, int antennas, double x, double y, double z) {
        double wavelengthM = Radio.SPEED_OF_LIGHT / CARRIER_HZ;
        return AntennaArray.at(
                Stream.generate(() -> new Position(
                                x * wavelengthM * random.nextDouble(),
                                y * wavelengthM * random.nextDouble(),
                                z * wavelengthM * random.nextDouble()))
                        .limit(antennas)
                        .toList(),
                CARRIER_HZ);
    }

    Echoes send(Modulation modulation, Pattern pilots, Pattern data) {
        ComplexCube.Builder known = ComplexCube.builder(shape);
        ComplexCube.Builder all = ComplexCube.builder(shape);
        double[] power = new double[shape.size()];
        for (int i = 0; i < power.length; i++) {
            int t = i / shape.columns() / shape.rows();
            int n = i / shape.columns() % shape.rows();
            int k = i % shape.columns();
            int label = random.nextInt(modulation.points());
            if (pilots.has(t, n, k)) {
                known.set(t, n, k, modulation.re(label), modulation.im(label));
            } else if (data.has(t, n, k)) {
                power[i] = 1;
            } else {
                continue;
            }
            all.set(t, n, k, modulation.re(label), modulation.im(label));
        }
        layout = SlotLayout.of(known.build(), RealCube.of(shape, power), modulation);
        sent = all.build();
        return this;
    }

    ComplexCube sent() {
        return sent;
    }

    double delayCellS() {
        return 1 / (shape.rows() * spacingHz);
    }

    double dopplerCellHz() {
        return 1 / (timesS.get(timesS.size() - 1) + SYMBOL_S);
    }

    /** Adds a path at a place in cells, with an integrated SNR. */
    PropagationPath add(int user, double delayCells, double dopplerCells, double u, double v, double snrDb) {
        double gain = Math.sqrt(Math.pow(10, snrDb / 10) * shape.columns() / sent.energy() / array.antennas());
        Complex turned = Complex.phasor(2 * Math.PI * random.nextDouble()).times(gain);
        PropagationPath path = PropagationPath.of(
                        user, delayCells * delayCellS(), dopplerCells * dopplerCellHz(), turned.re(), turned.im())
                .withDirection(new Direction(u, v));
        paths.add(path);
        return path;
    }

    private Frame.Builder start(ComplexCube received) {
        return Frame.builder(received, layout.withSymbolTimesS(timesS), spacingHz)
                .array(array)
                .carrierHz(CARRIER_HZ);
    }

    /** Returns the frame with limits in cells. */
    Frame.Builder frame(double delayCells, double dopplerCells) {
        Shape grid = new Shape(shape.planes(), shape.rows(), array.antennas());
        List<ComplexCube> channel = PathChannel.of(
                        paths, start(ComplexCube.zeros(grid)).build())
                .withFrequencyOffsetsHz(Arrays.stream(offsetsHz).boxed().toList())
                .bySymbol();
        ComplexCube.Builder y = ComplexCube.builder(grid);
        double deviation = scale * Math.sqrt(noise / 2);
        for (int t = 0; t < grid.planes(); t++) {
            ComplexCube h = channel.get(t);
            for (int n = 0; n < grid.rows(); n++) {
                for (int m = 0; m < grid.columns(); m++) {
                    y.set(t, n, m, deviation * random.nextGaussian(), deviation * random.nextGaussian());
                    for (int k = 0; k < shape.columns(); k++) {
                        Complex echo = new Complex(h.re(k, n, m), h.im(k, n, m))
                                .times(new Complex(scale * sent.re(t, n, k), scale * sent.im(t, n, k)));
                        y.add(t, n, m, echo.re(), echo.im());
                    }
                }
            }
        }
        return start(y.build()).maxDelayS(delayCells * delayCellS()).maxDopplerHz(dopplerCells * dopplerCellHz());
    }

    Estimate estimate(Frame.Builder frame, Map<String, ?> settings) {
        PathMlProvider provider = new PathMlProvider();
        return provider.create(Settings.of(provider.parameters(), settings))
                .estimate(EstimationRequest.builder(frame.build())
                        .onWarning(warnings::add)
                        .build());
    }

    /** Returns the paths that are found at a rate of false alarms too low for any. */
    List<PropagationPath> find(Frame.Builder frame) {
        return estimate(frame, Map.of("false_alarms", 1e-4)).paths().orElseThrow();
    }

    /** Returns the distance in cells, with a cell of 0.5 in u and in v. */
    double distance(PropagationPath one, PropagationPath other) {
        Direction a = one.direction().orElseThrow();
        Direction b = other.direction().orElse(a);
        return one.user() != other.user()
                ? Double.POSITIVE_INFINITY
                : Math.hypot(
                        Math.hypot(
                                (one.delayS() - other.delayS()) / delayCellS(),
                                (one.dopplerHz() - other.dopplerHz()) / dopplerCellHz()),
                        2 * Math.hypot(a.u() - b.u(), a.v() - b.v()));
    }

    PropagationPath nearest(PropagationPath path, List<PropagationPath> found) {
        return Collections.min(found, Comparator.comparingDouble(other -> distance(path, other)));
    }
}

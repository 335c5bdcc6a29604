package org.isacbench.sensing;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.isacbench.api.AntennaArray;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Direction;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.Frame;
import org.isacbench.api.JointEstimatorProvider;
import org.isacbench.api.Modulation;
import org.isacbench.api.Position;
import org.isacbench.api.PropagationPath;
import org.isacbench.api.Radio;
import org.isacbench.api.RealCube;
import org.isacbench.api.Settings;
import org.isacbench.api.Shape;
import org.isacbench.api.SlotLayout;
import org.isacbench.numerics.linear.Complex;

/** Small radar frames of 16-QAM in unit noise, written out from the model's formula. A wavelength is 1 m. */
public enum RadarLayout {
    PANEL(lattice(4, 2, 0.5)),
    LINE(lattice(6, 1, 0.5)),
    ONE_ANTENNA(lattice(1, 1, 0.5)),
    ONE_SYMBOL(lattice(1, 1, 0.5)),
    /** A ring with depth. */
    SCATTERED(IntStream.range(0, 7)
            .mapToObj(m -> new Position(0.1 * (m % 3), 0.6 * Math.cos(0.9 * m), 0.5 * Math.sin(0.9 * m)))
            .toList()),
    /** Its grating lobes are as high as its beam. */
    SPARSE_LINE(lattice(4, 1, 1.5)),
    UNKNOWN_ARRAY(lattice(3, 1, 0.5)),
    STAGGERED_COMB(lattice(2, 1, 0.5)),
    SPLIT_BAND(lattice(2, 1, 0.5)),
    BURSTS(lattice(2, 1, 0.5)),
    JITTERED(lattice(2, 1, 0.5)),
    CLUTTER(lattice(2, 1, 0.5)),
    /** On alternate subcarriers, each with its oscillator off, in clutter. */
    TWO_USERS(lattice(2, 1, 0.5));

    public static final int SUBCARRIERS = 48;
    public static final double SPACING_HZ = 1e3;
    public static final double DELAY_CELL_S = 1 / (SUBCARRIERS * SPACING_HZ);
    public static final double DOPPLER_CELL_HZ = 1e3 / 24;

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<Position> elements;

    RadarLayout(List<Position> elements) {
        this.elements = elements;
    }

    private static List<Position> lattice(int across, int up, double step) {
        return IntStream.range(0, across * up)
                .mapToObj(m -> new Position(0, step * Math.floorDiv(m, up), step * (m % up)))
                .toList();
    }

    public static List<PropagationPath> find(JointEstimatorProvider provider, Map<String, ?> keys, Frame frame) {
        return provider.create(Settings.of(provider.parameters(), keys))
                .estimate(EstimationRequest.builder(frame).build())
                .paths()
                .orElseThrow();
    }

    /** Returns the distance in delay and Doppler shift, in cells. */
    public static double cellsApart(PropagationPath one, PropagationPath other) {
        return Math.hypot(
                (one.delayS() - other.delayS()) / DELAY_CELL_S,
                (one.dopplerHz() - other.dopplerHz()) / DOPPLER_CELL_HZ);
    }

    /** Returns a path of the last user, at so many cells, with an SNR on one element and antenna. */
    public PropagationPath path(double delayCells, double dopplerCells, double u, double snrDb) {
        Complex gain = Complex.phasor(delayCells).times(Math.pow(10, snrDb / 20));
        double dopplerHz = this == ONE_SYMBOL ? 0 : dopplerCells * DOPPLER_CELL_HZ;
        return PropagationPath.of(users() - 1, delayCells * DELAY_CELL_S, dopplerHz, gain.re(), gain.im())
                .withDirection(
                        new Direction(elements.size() > 1 ? u : 0, this == PANEL || this == SCATTERED ? 0.3 : 0));
    }

    private int users() {
        return this == TWO_USERS ? 2 : 1;
    }

    private boolean sends(int t, int n, int user) {
        return switch (this) {
            case STAGGERED_COMB -> (n + t) % 3 == 0;
            case SPLIT_BAND -> n < 14 || n >= 34;
            case BURSTS -> t % 8 < 3;
            case TWO_USERS -> n % 2 == user;
            default -> true;
        };
    }

    public Frame frame(List<PropagationPath> paths, long seed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        int symbols = this == ONE_SYMBOL ? 1 : 24;
        List<Double> timesS = IntStream.range(0, symbols)
                .mapToObj(t -> 1e-3 * (t + (this == JITTERED ? 0.4 * Math.sin((double) t * t) : 0)))
                .toList();
        Shape shape = new Shape(symbols, SUBCARRIERS, users());
        ComplexCube.Builder pilots = ComplexCube.builder(shape);
        ComplexCube.Builder received = ComplexCube.builder(new Shape(symbols, SUBCARRIERS, elements.size()));
        for (int i = 0; i < symbols * SUBCARRIERS; i++) {
            int t = i / SUBCARRIERS;
            int n = i % SUBCARRIERS;
            for (int m = 0; m < elements.size(); m++) {
                received.set(t, n, m, random.nextGaussian() / Math.sqrt(2), random.nextGaussian() / Math.sqrt(2));
            }
            for (int user = 0; user < users(); user++) {
                Complex x = new Complex(2 * random.nextInt(4) - 3, 2 * random.nextInt(4) - 3)
                        .times(sends(t, n, user) ? 1 / Math.sqrt(10) : 0);
                pilots.set(t, n, user, x.re(), x.im());
                for (int m = 0; m < elements.size(); m++) {
                    Complex echo = channel(paths, user, timesS.get(t), n, m).times(x);
                    received.add(t, n, m, echo.re(), echo.im());
                }
            }
        }
        SlotLayout layout = SlotLayout.of(pilots.build(), RealCube.zeros(shape), Modulation.QPSK)
                .withSymbolDurationS(1e-3)
                .withSymbolTimesS(timesS);
        return Frame.builder(received.build(), layout, SPACING_HZ)
                .array(
                        this == UNKNOWN_ARRAY
                                ? AntennaArray.unknown(elements.size())
                                : AntennaArray.at(elements, Radio.SPEED_OF_LIGHT))
                .carrierHz(Radio.SPEED_OF_LIGHT)
                .maxDelayS(12 * DELAY_CELL_S)
                .maxDopplerHz(symbols == 1 ? 0 : 6 * DOPPLER_CELL_HZ)
                .minDopplerHz(this == CLUTTER || this == TWO_USERS ? DOPPLER_CELL_HZ / 2 : 0)
                .maxFrequencyOffsetHz(this == TWO_USERS ? DOPPLER_CELL_HZ : 0)
                .build();
    }

    private Complex channel(List<PropagationPath> paths, int user, double timeS, int n, int m) {
        Complex sum = this == CLUTTER || this == TWO_USERS
                ? Complex.phasor(m - 0.3 * n).plus(Complex.phasor(-0.9 * n)).times(1e3)
                : Complex.ZERO;
        for (PropagationPath path : paths) {
            Position unit = path.direction().orElseThrow().at(1);
            Position at = elements.get(m);
            double turns = at.xM() * unit.xM() + at.yM() * unit.yM() + at.zM() * unit.zM();
            turns += path.dopplerHz() * timeS - n * SPACING_HZ * path.delayS();
            Complex gain = path.user() == user ? new Complex(path.gainRe(), path.gainIm()) : Complex.ZERO;
            sum = sum.plus(gain.times(Complex.phasor(2 * Math.PI * turns)));
        }
        double offsetHz = this == TWO_USERS ? (1.3 * user - 0.6) * DOPPLER_CELL_HZ : 0;
        return sum.times(Complex.phasor(2 * Math.PI * offsetHz * timeS));
    }
}

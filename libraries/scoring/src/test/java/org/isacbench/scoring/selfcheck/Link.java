package org.isacbench.scoring.selfcheck;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.isacbench.api.AntennaArray;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Estimate;
import org.isacbench.api.Frame;
import org.isacbench.api.Modulation;
import org.isacbench.api.Panel;
import org.isacbench.api.Position;
import org.isacbench.api.Priors;
import org.isacbench.api.RealCube;
import org.isacbench.api.Region;
import org.isacbench.api.Shape;
import org.isacbench.api.SlotLayout;

/** Two users with a plane wave each on a line of antennas, and whatever a test changes. */
final class Link {
    private static final int USERS = 2;
    private static final int SYMBOLS = 8;
    private static final double SPACING_HZ = 30e3;

    enum Pilots {
        PRIVATE,
        COVERED,
        RANDOM,
        UNDER_DATA
    }

    Pilots pilots = Pilots.PRIVATE;
    int antennas = 16;
    int subcarriers = 48;
    int pilotSymbols = 2;
    double snrDb = 5;
    double scale = 1;
    double secondUserGain = 1;
    double turnPerSymbol;
    double lateEcho;
    double echoTurn = 0.2;
    double priorOffsetM;
    boolean calibrated = true;
    boolean blanksUnused;
    int stride = 1;

    List<ComplexCube> channel() {
        return IntStream.range(0, SYMBOLS).mapToObj(this::channel).toList();
    }

    private ComplexCube channel(int t) {
        ComplexCube.Builder h = ComplexCube.builder(new Shape(USERS, subcarriers, antennas));
        for (int k = 0; k < USERS; k++) {
            for (int n = 0; n < subcarriers; n++) {
                for (int m = 0; m < antennas; m++) {
                    double phase = Math.PI * m * k / 4 - 0.05 * n + turnPerSymbol * t + (calibrated ? 0 : 0.37 * m * m);
                    double late = phase - echoTurn * n;
                    double gain = scale * (k == 0 ? 1 : secondUserGain);
                    h.add(k, n, m, gain * Math.cos(phase), gain * Math.sin(phase));
                    h.add(k, n, m, gain * lateEcho * Math.cos(late), gain * lateEcho * Math.sin(late));
                }
            }
        }
        return h.build();
    }

    Estimate truthTimes(double gain) {
        return Estimate.varying(channel().stream().map(h -> h.scaled(gain)).toList(), noData())
                .build();
    }

    Estimate constant(ComplexCube channel) {
        return Estimate.builder(channel, noData()).noiseVariance(1e9).build();
    }

    private ComplexCube noData() {
        return ComplexCube.zeros(new Shape(SYMBOLS, subcarriers, USERS));
    }

    Frame frame(int seed) {
        Random random = new Random(seed);
        Shape shape = new Shape(SYMBOLS, subcarriers, USERS);
        ComplexCube.Builder sent = ComplexCube.builder(shape);
        ComplexCube.Builder y = ComplexCube.builder(new Shape(SYMBOLS, subcarriers, antennas));
        double[] power = new double[shape.size()];
        List<ComplexCube> channel = channel();
        double deviation = scale * Math.sqrt(Math.pow(10, -snrDb / 10) / 2);
        for (int t = 0; t < SYMBOLS; t++) {
            ComplexCube h = channel.get(t);
            for (int n = 0; n < subcarriers; n++) {
                if ((blanksUnused && n == subcarriers / 2) || n % stride != 0) {
                    continue;
                }
                for (int k = 0; k < USERS; k++) {
                    double size = pilotSize(t, n, k);
                    double phase = pilots == Pilots.COVERED ? n * n + Math.PI * n * k : 7 * random.nextGaussian();
                    sent.set(t, n, k, size * Math.cos(phase), size * Math.sin(phase));
                    double data = pilots == Pilots.UNDER_DATA ? 0.5 : t < pilotSymbols ? 0 : 1;
                    power[shape.index(t, n, k)] = data;
                    double re = size * Math.cos(phase) + Math.sqrt(data / 2) * random.nextGaussian();
                    double im = size * Math.sin(phase) + Math.sqrt(data / 2) * random.nextGaussian();
                    for (int m = 0; m < antennas; m++) {
                        y.add(
                                t,
                                n,
                                m,
                                re * h.re(k, n, m) - im * h.im(k, n, m),
                                re * h.im(k, n, m) + im * h.re(k, n, m));
                    }
                }
                for (int m = 0; m < antennas; m++) {
                    y.add(t, n, m, deviation * random.nextGaussian(), deviation * random.nextGaussian());
                }
            }
        }
        SlotLayout layout = SlotLayout.of(sent.build(), RealCube.of(shape, power), Modulation.GAUSSIAN);
        Position user = new Position(100, priorOffsetM, 0);
        return Frame.builder(y.build(), layout, SPACING_HZ)
                .array(AntennaArray.of(new Panel(antennas, 1)))
                .priors(new Priors(
                        List.of(user, user),
                        Position.ORIGIN,
                        0,
                        new Region(new Position(0, -200, -1), new Position(100, 200, 1))))
                .build();
    }

    private double pilotSize(int t, int n, int k) {
        if (pilots == Pilots.UNDER_DATA) {
            return Math.sqrt(0.5);
        }
        return t < pilotSymbols && (pilots != Pilots.PRIVATE || n % USERS == k) ? 1 : 0;
    }
}

package org.isacbench.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.Frame;
import org.isacbench.api.Modulation;
import org.isacbench.api.Panel;
import org.isacbench.api.Position;
import org.isacbench.api.Priors;
import org.isacbench.api.Radio;
import org.isacbench.api.RealCube;
import org.isacbench.api.Region;
import org.isacbench.api.Settings;
import org.isacbench.api.Shape;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.receivers.grid.ReceivedGrid;
import org.isacbench.receivers.pilots.PilotElements;
import org.junit.jupiter.api.Test;

class NewtonPursuitTest {
    private static final Radio RADIO = new Radio(new Panel(4, 3), 3.5e9, 32, 120e3);
    private static final int SYMBOLS = 2;
    private static final int ANTENNAS = 12;

    /** Two paths, as an amplitude and the phase steps between columns, rows and subcarriers; on no grid. */
    private static final double[][] PATHS = {{1, 0.713, -0.377, -0.291}, {0.5, -1.234, 0.911, -1.057}};

    private final Random random = new Random(1);

    private static ComplexCube channel(double[][] paths) {
        ComplexCube.Builder channel = ComplexCube.builder(new Shape(1, RADIO.subcarriers(), ANTENNAS));
        for (int n = 0; n < RADIO.subcarriers(); n++) {
            for (int m = 0; m < ANTENNAS; m++) {
                int column = m / 3;
                Complex sum = Complex.ZERO;
                for (double[] path : paths) {
                    sum = sum.plus(Complex.phasor(path[1] * column + path[2] * (m % 3) + path[3] * n)
                            .times(path[0]));
                }
                channel.set(0, n, m, sum.re(), sum.im());
            }
        }
        return channel.build();
    }

    /** A frame of one user's pilots. */
    private Frame frame(ComplexCube channel, double noiseVariance) {
        Shape shape = new Shape(SYMBOLS, RADIO.subcarriers(), 1);
        ComplexCube.Builder pilots = ComplexCube.builder(shape);
        ComplexCube.Builder received = ComplexCube.builder(new Shape(SYMBOLS, RADIO.subcarriers(), ANTENNAS));
        for (int t = 0; t < SYMBOLS; t++) {
            for (int n = 0; n < RADIO.subcarriers(); n++) {
                Complex pilot = Complex.phasor(random.nextDouble(2 * Math.PI));
                pilots.set(t, n, 0, pilot.re(), pilot.im());
                for (int m = 0; m < ANTENNAS; m++) {
                    Complex y = new Complex(random.nextGaussian(), random.nextGaussian())
                            .times(Math.sqrt(noiseVariance / 2))
                            .plus(pilot.times(new Complex(channel.re(0, n, m), channel.im(0, n, m))));
                    received.set(t, n, m, y.re(), y.im());
                }
            }
        }
        Region region = new Region(new Position(0, -50, 0), new Position(100, 50, 10));
        return new Frame(
                RADIO,
                received.build(),
                pilots.build(),
                RealCube.of(shape, new double[shape.size()]),
                Modulation.GAUSSIAN,
                new Priors(List.of(new Position(100, 0, 0)), Position.ORIGIN, 0, region));
    }

    /** The bound knows the number of paths, so false ones are made rare. */
    private static Estimate estimate(Frame frame) {
        NompProvider nomp = new NompProvider();
        return nomp.create(Settings.of(nomp.parameters(), Map.of("false_alarm_rate", 1e-3)))
                .estimate(EstimationRequest.builder(frame).build());
    }

    @Test
    void derivativesAgreeWithFiniteDifferences() {
        PilotElements elements = new ReceivedGrid(frame(channel(PATHS), 1)).pilotElements();
        PilotAtoms atoms = new PilotAtoms(RADIO.panel(), elements, 0);
        double[] place = {0.6, -0.3, -0.27, 0.2};
        PilotAtoms.Peak peak = atoms.peak(place, elements.received());
        double step = 1e-6;
        double tolerance = 1e-5 * peak.correlation().energy();
        for (int a = 0; a < PilotAtoms.AXES; a++) {
            double[] above = place.clone();
            double[] below = place.clone();
            above[a] += step;
            below[a] -= step;
            double rise = atoms.correlate(above, elements.received()).energy()
                    - atoms.correlate(below, elements.received()).energy();
            assertThat(peak.gradient()[a]).isCloseTo(rise / (2 * step), within(tolerance));
            for (int b = 0; b < PilotAtoms.AXES; b++) {
                double bend = atoms.peak(above, elements.received()).gradient()[b]
                        - atoms.peak(below, elements.received()).gradient()[b];
                assertThat(peak.hessian()[a][b]).isCloseTo(bend / (2 * step), within(tolerance));
            }
        }
    }

    @Test
    void pathsOffTheGridReachTheCramerRaoBoundAtAnySnr() {
        ComplexCube channel = channel(PATHS);
        for (double noise : new double[] {1, 1e-5}) {
            double error = IntStream.range(0, 60)
                    .mapToDouble(
                            trial -> estimate(frame(channel, noise)).channel().squaredDistance(channel))
                    .average()
                    .orElseThrow();
            // Each of a path's five real unknowns takes up half a noise variance, over all the symbols.
            assertThat(error).isCloseTo(PATHS.length * 2.5 * noise / SYMBOLS, withinPercentage(20));
        }
    }

    @Test
    void noiseAloneGivesAPathAtAboutTheStatedRate() {
        long alarms = IntStream.range(0, 400)
                .filter(trial -> {
                    NewtonPursuit pursuit = new NewtonPursuit(new ReceivedGrid(frame(channel(PATHS), 1e9)), 4);
                    pursuit.run(0.2, 1, () -> {});
                    return pursuit.errorPower(0) > 0;
                })
                .count();
        assertThat(alarms / 400.0).isBetween(0.1, 0.28);
    }
}

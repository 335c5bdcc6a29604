package org.isacbench.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.isacbench.baselines.TextbookReceiversTest.find;
import static org.isacbench.baselines.TextbookReceiversTest.keys;

import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.isacbench.api.ChannelModelProvider;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.Frame;
import org.isacbench.api.JointEstimatorProvider;
import org.isacbench.api.Modulation;
import org.isacbench.api.RealCube;
import org.isacbench.api.Settings;
import org.isacbench.api.Shape;
import org.isacbench.api.SlotLayout;
import org.isacbench.api.WaveformProvider;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.simulation.FrameSynthesizer;
import org.isacbench.simulation.Rearrangement;
import org.isacbench.simulation.Scenario;
import org.isacbench.simulation.SimulatedFrame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each frame that once misled a receiver, beside an easy twin with the same channel and noise. */
class HardFramesTest {
    private static final int TRIALS = 6;

    private interface Pilots {
        Complex at(int symbol, int subcarrier, int user);
    }

    private record Link(Frame frame, List<ComplexCube> channel) {
        /** Returns the first user's error over its power. */
        double nmse(List<ComplexCube> found) {
            double error = 0;
            double power = 0;
            for (int t = 0; t < channel.size(); t++) {
                for (int n = 0; n < frame.subcarriers(); n++) {
                    for (int m = 0; m < frame.antennas(); m++) {
                        Complex truth = at(channel.get(t), 0, n, m);
                        error += at(found.get(t), 0, n, m).plus(truth.times(-1)).energy();
                        power += truth.energy();
                    }
                }
            }
            return error / power;
        }
    }

    private static Complex at(ComplexCube cube, int plane, int row, int column) {
        return new Complex(cube.re(plane, row, column), cube.im(plane, row, column));
    }

    private static List<ComplexCube> tdl(int users, int antennas, int prbs, int trial) {
        WaveformProvider pusch = find(WaveformProvider.class, "nr-pusch");
        ChannelModelProvider model = find(ChannelModelProvider.class, "3gpp-tdl");
        SimulatedFrame slot = FrameSynthesizer.synthesize(
                Scenario.of(
                        keys("users=" + users + " array_shape=" + antennas
                                + "/1 subcarrier_spacing_hz=15e3 max_time_offset_samples=0"),
                        pusch.create(Settings.of(pusch.parameters(), keys("prbs=" + prbs)))),
                model.create(Settings.of(model.parameters(), keys("profile=tdl-c300 max_doppler_hz=240"))),
                1,
                trial);
        return slot.truth().channelBySymbol().orElseThrow();
    }

    private static List<ComplexCube> rayleigh(int symbols, int users, int antennas, int trial) {
        SplittableRandom random = new SplittableRandom(trial);
        ComplexCube.Builder cube = ComplexCube.builder(new Shape(users, 1, antennas));
        for (int i = 0; i < users * antennas; i++) {
            Complex gain = gaussian(random, 1);
            cube.set(i / antennas, 0, i % antennas, gain.re(), gain.im());
        }
        return Collections.nCopies(symbols, cube.build());
    }

    private static Complex gaussian(SplittableRandom random, double variance) {
        return new Complex(random.nextGaussian(), random.nextGaussian()).times(Math.sqrt(variance / 2));
    }

    /** Sends QPSK in every symbol without pilots. All users but the first are received with a further gain. */
    private static Link send(List<ComplexCube> channel, Pilots pattern, double noise, double gain, double dopplerHz) {
        Shape sizes = channel.get(0).shape();
        Shape shape = new Shape(channel.size(), sizes.rows(), sizes.planes());
        SplittableRandom random = new SplittableRandom(1);
        ComplexCube.Builder pilots = ComplexCube.builder(shape);
        ComplexCube.Builder received = ComplexCube.builder(new Shape(channel.size(), sizes.rows(), sizes.columns()));
        double[] dataPower = new double[shape.size()];
        for (int t = 0; t < channel.size(); t++) {
            int symbol = t;
            boolean hasData = IntStream.range(0, sizes.rows())
                    .allMatch(n -> pattern.at(symbol, n, 0).energy() == 0);
            for (int n = 0; n < sizes.rows(); n++) {
                for (int k = 0; k < sizes.planes(); k++) {
                    Complex pilot = pattern.at(t, n, k);
                    Complex data = Complex.phasor(Math.PI * (random.nextInt(4) + 0.5) / 2);
                    pilots.set(t, n, k, pilot.re(), pilot.im());
                    dataPower[shape.index(t, n, k)] = hasData ? 1 : 0;
                    for (int m = 0; m < sizes.columns(); m++) {
                        Complex y = at(channel.get(t), k, n, m)
                                .times(hasData ? data : pilot)
                                .times(k == 0 ? 1 : gain)
                                .plus(gaussian(random, k == 0 ? noise : 0));
                        received.add(t, n, m, y.re(), y.im());
                    }
                }
            }
        }
        SlotLayout layout = SlotLayout.of(pilots.build(), RealCube.of(shape, dataPower), Modulation.QPSK)
                .withSymbolDurationS(1e-3 / 14);
        return new Link(
                Frame.builder(received.build(), layout, 15e3)
                        .maxDopplerHz(dopplerHz)
                        .build(),
                channel);
    }

    private static Estimate estimate(String id, Frame frame) {
        JointEstimatorProvider provider = find(JointEstimatorProvider.class, id);
        return provider.create(Settings.defaults(provider))
                .estimate(EstimationRequest.builder(frame).build());
    }

    private static List<ComplexCube> channel(String id, Frame frame) {
        Estimate estimate = estimate(id, frame);
        return estimate.channelBySymbol().orElse(Collections.nCopies(frame.symbols(), estimate.channel()));
    }

    private static double nmseDb(String id, IntFunction<Link> links) {
        return 10
                * Math.log10(IntStream.range(0, TRIALS)
                        .mapToObj(links)
                        .mapToDouble(link -> link.nmse(channel(id, link.frame)))
                        .average()
                        .orElseThrow());
    }

    /** Returns a comb of two in symbols 0 and 12, which the second of them may shift. */
    private static Pilots comb(int shift) {
        return (t, n, k) -> t % 12 == 0 && (n + k + shift * t / 12) % 2 == 0 ? Complex.phasor(n * n) : Complex.ZERO;
    }

    @ParameterizedTest
    @CsvSource({"ls, 6", "lmmse, 6", "turbo-sbl, 6", "ls, 25", "lmmse, 25", "turbo-sbl, 25"})
    void staggeredPilotsDoAsWellAsAlignedOnes(String id, int prbs) {
        assertThat(nmseDb(id, trial -> send(tdl(1, 1, prbs, trial), comb(1), 0.01, 1, 240)))
                .isLessThan(nmseDb(id, trial -> send(tdl(1, 1, prbs, trial), comb(0), 0.01, 1, 240)) + 3)
                .isLessThan(-15);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ls", "lmmse", "turbo-sbl"})
    void threePrbsInAWideCarrierDoAsWellAsAlone(String id) {
        for (int trial = 0; trial < TRIALS; trial++) {
            Link alone = send(tdl(1, 2, 3, trial), comb(0), 1e-3, 1, 240);
            Rearrangement wide = Rearrangement.padding(alone.frame, 0, 0, 12 * 40, 12 * 63);
            List<ComplexCube> found = channel(id, wide.of(alone.frame, 1e-3, new SplittableRandom(trial)));
            assertThat(alone.nmse(found.stream().map(wide::restore).toList()))
                    .isLessThan(1.01 * alone.nmse(channel(id, alone.frame)));
        }
    }

    @ParameterizedTest
    @CsvSource({"lmmse, 0.3", "turbo-sbl, 0.3"})
    void pilotsThatLeaveNoRoomForNoiseDoAsWellAsLeastSquares(String id, double toleranceDb) {
        IntFunction<Link> links =
                trial -> send(rayleigh(8, 8, 16, trial), (t, n, k) -> Complex.phasor(Math.PI * t * k / 4), 0.8, 1, 0);
        assertThat(nmseDb(id, links))
                .isLessThan(nmseDb("ls", links) + toleranceDb)
                .isLessThan(-9);
    }

    @ParameterizedTest
    @CsvSource({"ls, 6", "lmmse, 6", "turbo-sbl, 6", "ls, 25", "lmmse, 25", "turbo-sbl, 25"})
    void aStrongNeighbourOnOtherPilotsCostsLittle(String id, int prbs) {
        double strong = Math.pow(10, 30.0 / 20);
        assertThat(nmseDb(id, trial -> send(tdl(2, 4, prbs, trial), comb(0), 0.01, strong, 240)))
                .isLessThan(nmseDb(id, trial -> send(tdl(2, 4, prbs, trial), comb(0), 0.01, 1, 240))
                        + (id.equals("turbo-sbl") ? 3 : 0.5));
    }

    @Test
    void moreUsersThanPilotsStillGiveData() {
        Pilots random = (t, n, k) ->
                t < 30 ? Complex.phasor(new SplittableRandom(32 * t + k).nextDouble(2 * Math.PI)) : Complex.ZERO;
        Link link = send(rayleigh(80, 32, 64, 0), random, 0.1, 1, 0);
        for (String id : List.of("ls", "lmmse")) {
            Estimate estimate = estimate(id, link.frame);
            // The pilots miss 2 of the 32 dimensions.
            assertThat(estimate.channel().squaredDistance(link.channel.get(0))
                            / link.channel.get(0).energy())
                    .isBetween(1.0 / 32, 0.15);
            assertThat(estimate.data().energy() / (50 * 32)).isGreaterThan(0.9);
        }
    }
}

package org.isacbench.scoring.detection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.isacbench.api.AntennaArray;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Direction;
import org.isacbench.api.Estimate;
import org.isacbench.api.Frame;
import org.isacbench.api.Modulation;
import org.isacbench.api.Panel;
import org.isacbench.api.PathChannel;
import org.isacbench.api.PropagationPath;
import org.isacbench.api.Radio;
import org.isacbench.api.RealCube;
import org.isacbench.api.Scene;
import org.isacbench.api.Shape;
import org.isacbench.api.SlotLayout;
import org.isacbench.api.Truth;
import org.junit.jupiter.api.Test;

/** The frames have cells of 1 µs, 1 kHz and 0.5 in u. */
class DetectionTest {
    private static final Shape GRID = new Shape(10, 20, 1);
    private static final Shape RECEIVED = new Shape(10, 20, 4);
    private static final Frame FRAME =
            frame(layout((t, n) -> true)).minDopplerHz(500).build();

    private static SlotLayout layout(BiPredicate<Integer, Integer> used) {
        double[] pilots = IntStream.range(0, GRID.size())
                .mapToDouble(i -> used.test(i / GRID.rows(), i % GRID.rows()) ? 1 : 0)
                .toArray();
        double[] zeros = new double[pilots.length];
        return SlotLayout.of(ComplexCube.of(GRID, pilots, zeros), RealCube.of(GRID, zeros), Modulation.QPSK)
                .withSymbolDurationS(1e-4);
    }

    private static Frame.Builder frame(SlotLayout layout) {
        return frame(ComplexCube.zeros(RECEIVED), layout);
    }

    private static Frame.Builder frame(ComplexCube received, SlotLayout layout) {
        return Frame.builder(received, layout, 50e3)
                .array(AntennaArray.of(new Panel(4, 1)))
                .carrierHz(Radio.SPEED_OF_LIGHT / 0.1)
                .maxDelayS(12e-6)
                .maxDopplerHz(4000);
    }

    private static PropagationPath path(double microseconds, double kilohertz, double u) {
        return PropagationPath.of(0, 1e-6 * microseconds, 1e3 * kilohertz, 1, 0).withDirection(new Direction(u, 0));
    }

    private static Detection pair(List<PropagationPath> found, List<PropagationPath> actual, double gateM) {
        PathChannel channel = PathChannel.of(actual, FRAME);
        Truth truth = Truth.ofPaths(Scene.ofPaths(channel, 4000), channel, ComplexCube.zeros(GRID), List.of(0.0), 1);
        return Detection.of(Estimate.partial().paths(found).build(), FRAME, truth, new Detection.Gate(0.5, gateM))
                .orElseThrow();
    }

    private static Detection pair(PropagationPath found, PropagationPath actual) {
        return pair(List.of(found), List.of(actual), 0);
    }

    @Test
    void theGateIsHalfACellOverTheAxesThatTheFrameSees() {
        PropagationPath target = path(5, 2, 0.2);

        assertThat(pair(path(5.28, 2.28, 0.34), target).matches()).hasSize(1);
        assertThat(pair(path(5.3, 2.3, 0.35), target).matches()).isEmpty();
        assertThat(pair(target.withDirection(new Direction(0.2, 0.9)), target).matches())
                .hasSize(1);
        assertThat(pair(List.of(path(5.1, -2, 0.2)), List.of(target), 15.1).matches())
                .hasSize(1);
        assertThat(pair(List.of(path(5.1, 2, 0.2)), List.of(target), 14.9).matches())
                .isEmpty();
    }

    @Test
    void aTargetTakesOneDetectionAndClutterCountsOnNeitherSide() {
        Detection detection = pair(
                List.of(
                        path(5, 2, 0).withScore(3),
                        path(5.1, 2, 0).withScore(7),
                        path(1, 0.1, 0).withScore(9),
                        path(13, 1, 0).withScore(8)),
                List.of(path(5, 2, 0), path(3, 0, 0), path(8, -1, 0), path(13, 1, 0)),
                0);

        assertThat(detection.targets()).isEqualTo(2);
        assertThat(detection.hitScores()).containsExactly(7.0);
        assertThat(detection.falseScores()).containsExactly(3.0);
        assertThat(detection.gospa(4)).isEqualTo(new Detection.Gospa(0, 8, 8));
    }

    @Test
    void theScoresGiveWhatPairingAtEachThresholdWould() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 50; trial++) {
            List<PropagationPath> paths = IntStream.range(0, 12)
                    .mapToObj(i -> path(random.nextDouble(1, 3), random.nextDouble(1, 2), 0)
                            .withScore(-i))
                    .toList();
            List<PropagationPath> actual = paths.subList(7, 12);
            List<Double> hits = pair(paths.subList(0, 7), actual, 0).hitScores();
            for (int kept = 0; kept <= 7; kept++) {
                double threshold = -kept;
                assertThat(pair(paths.subList(0, kept), actual, 0).matches()).hasSize((int)
                        hits.stream().filter(score -> score > threshold).count());
            }
        }
    }

    @Test
    void aLimitPastTheGridsGetsItsUnambiguousValue() {
        assertThat(Ambiguity.warnings(FRAME)).isEmpty();
        assertThat(Ambiguity.warnings(frame(layout((t, n) -> n % 2 == 1)).build()))
                .singleElement()
                .asString()
                .contains("the unambiguous range is 1499 m");
        assertThat(Ambiguity.warnings(frame(layout((t, n) -> t % 2 == 0)).build()))
                .singleElement()
                .asString()
                .contains("plus or minus 125 m/s (2500 Hz)");
        List<Double> timesS = IntStream.range(0, 10).mapToObj(t -> 2e-4 * t * t).toList();
        assertThat(Ambiguity.warnings(
                        frame(layout((t, n) -> true).withSymbolTimesS(timesS)).build()))
                .singleElement()
                .asString()
                .contains("125 m/s");
    }

    @Test
    void aStaggeredCombHasItsAliasAtAnotherShift() {
        Frame.Builder staggered = frame(layout((t, n) -> (t + n) % 2 == 0));

        assertThat(Ambiguity.warnings(staggered.build()))
                .singleElement()
                .asString()
                .contains("(5000 Hz) away");
        assertThat(Ambiguity.warnings(staggered.maxDopplerHz(2400).build())).isEmpty();
    }

    @Test
    void theMapPeaksAtAMoverBesideStrongClutter() {
        ComplexCube.Builder received = ComplexCube.builder(RECEIVED);
        for (int i = 0; i < RECEIVED.size(); i++) {
            int t = i / 80;
            int n = i / 4 % 20;
            double phase = 2 * Math.PI * (2500 * 1e-4 * t - 7.5e-6 * 50e3 * n);
            received.set(t, n, i % 4, 1000 + Math.cos(phase), Math.sin(phase));
        }
        Frame frame = frame(received.build(), FRAME.layout()).minDopplerHz(500).build();
        double[][] power = RangeDopplerPower.of(frame, 12e-6, 8, 12);

        assertThat(IntStream.range(0, 96).reduce((a, b) -> power[b / 12][b % 12] > power[a / 12][a % 12] ? b : a))
                .hasValue(6 * 12 + 7);
    }

    @Test
    void aChannelOfPathsFollowsTheSignalModel() {
        List<Double> timesS =
                IntStream.range(0, 10).mapToObj(t -> 1 + 1e-4 * t * t).toList();
        Frame frame = frame(FRAME.layout().withSymbolTimesS(timesS)).build();
        PathChannel channel = PathChannel.of(List.of(path(2, 0, -0.4), path(3, 1.5, 0.3)), frame)
                .delayed(List.of(1e-6))
                .withFrequencyOffsetsHz(List.of(70.0));
        double mean = 0;
        for (int t = 0; t < 10; t++) {
            double timeS = 1e-4 * t * t;
            double still = 2 * Math.PI * (70 * timeS - 7 * 50e3 * 3e-6) - 0.4 * 3 * Math.PI;
            double moving = 2 * Math.PI * (1570 * timeS - 7 * 50e3 * 4e-6) + 0.3 * 3 * Math.PI;
            assertThat(channel.bySymbol().get(t).im(0, 7, 3))
                    .isCloseTo(Math.sin(still) + Math.sin(moving), within(1e-9));
            mean += (Math.cos(still) + Math.cos(moving)) / 10;
        }
        assertThat(channel.mean().re(0, 7, 3)).isCloseTo(mean, within(1e-9));
    }
}

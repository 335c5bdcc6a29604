package org.isacbench.marginal.bounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.isacbench.api.AntennaArray;
import org.isacbench.api.BoundResult;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Direction;
import org.isacbench.api.Frame;
import org.isacbench.api.Modulation;
import org.isacbench.api.Panel;
import org.isacbench.api.PathChannel;
import org.isacbench.api.Position;
import org.isacbench.api.PropagationPath;
import org.isacbench.api.Radio;
import org.isacbench.api.RealCube;
import org.isacbench.api.Scene;
import org.isacbench.api.Shape;
import org.isacbench.api.SlotLayout;
import org.isacbench.api.Truth;
import org.isacbench.numerics.linear.RealCholesky;
import org.junit.jupiter.api.Test;

/** The units make a wavelength 1 m, and a symbol and a subcarrier's period 1 s. Odd symbols carry data. */
class PathBoundTest {
    private static final int SYMBOLS = 8;
    private static final int SUBCARRIERS = 12;
    private static final double NOISE = 0.3;
    private static final double C = Radio.SPEED_OF_LIGHT;
    private static final Shape SENT = new Shape(SYMBOLS, SUBCARRIERS, 1);

    private static double[] onesIn(int parity) {
        return IntStream.range(0, SENT.size())
                .mapToDouble(i -> i / SUBCARRIERS % 2 == parity ? 1 : 0)
                .toArray();
    }

    private static Frame frame(AntennaArray array) {
        SlotLayout layout = SlotLayout.of(
                        ComplexCube.of(SENT, onesIn(0), new double[SENT.size()]),
                        RealCube.of(SENT, onesIn(1)),
                        Modulation.QPSK)
                .withSymbolDurationS(1);
        return Frame.builder(ComplexCube.zeros(new Shape(SYMBOLS, SUBCARRIERS, array.antennas())), layout, 1)
                .array(array)
                .carrierHz(C)
                .maxDelayS(0.9)
                .minDopplerHz(0.01)
                .maxDopplerHz(0.2)
                .build();
    }

    /** Takes six values for each path: delay, shift, u, v and the gain's two parts. */
    private static PathChannel channel(Frame frame, double... values) {
        return PathChannel.of(
                IntStream.range(0, values.length / 6)
                        .mapToObj(i -> Arrays.copyOfRange(values, 6 * i, 6 * i + 6))
                        .map(p ->
                                PropagationPath.of(0, p[0], p[1], p[4], p[5]).withDirection(new Direction(p[2], p[3])))
                        .toList(),
                frame);
    }

    private static BoundResult result(boolean withData, Frame frame, double... values) {
        PathChannel channel = channel(frame, values);
        ComplexCube data = ComplexCube.of(SENT, onesIn(1), new double[SENT.size()]);
        return new CramerRao(withData)
                .evaluate(frame, Truth.ofPaths(Scene.ofPaths(channel, 0.2), channel, data, List.of(0.0), NOISE));
    }

    private static Map<String, Double> bound(boolean withData, Frame frame, double... values) {
        return ((BoundResult.Metrics) result(withData, frame, values)).values();
    }

    /** Returns the deviation of a tone's frequency in turns, from so many samples at an SNR summed over all else. */
    private static double tone(int samples, double snr) {
        return Math.sqrt(6 / (snr * samples * (samples * samples - 1))) / (2 * Math.PI);
    }

    @Test
    void oneTargetInClutterHasTheBoundsOfATone() {
        double[] paths = {0.4, 0.1, 0.6, 0, 0, 2, 0.41, 0, 0.5, 0, 50, 0};
        double snr = 4 / NOISE;
        Frame line = frame(AntennaArray.of(new Panel(5, 1)));
        Map<String, Double> bound = bound(true, line, paths);

        assertThat(bound.get("range_rmse_m")).isCloseTo(C / 2 * tone(12, snr * 8 * 5), withinPercentage(1e-4));
        assertThat(bound.get("speed_rmse_mps")).isCloseTo(tone(8, snr * 12 * 5) / 2, withinPercentage(1e-4));
        assertThat(bound.get("angle_rmse_deg"))
                .isCloseTo(Math.toDegrees(2 * tone(5, snr * 8 * 12) / 0.8), withinPercentage(1e-4));
        assertThat(bound(false, line, paths).get("speed_rmse_mps"))
                .isCloseTo(tone(4, snr * 12 * 5) / 2 / 2, withinPercentage(1e-4));
        assertThat(bound(true, frame(AntennaArray.unknown(1)), paths))
                .containsOnlyKeys("range_rmse_m", "speed_rmse_mps");
    }

    @Test
    void twoCloseTargetsAgreeWithFiniteDifferences() {
        List<Position> elements = IntStream.range(0, 5)
                .mapToObj(m -> new Position(0.2 * (m % 2), Math.cos(m), 0.7 * Math.sin(m)))
                .toList();
        Frame frame = frame(AntennaArray.at(elements, C));
        double[] paths = {0.4, 0.1, 0.3, -0.4, 1, 0.5, 0.43, 0.13, 0.35, -0.3, -0.2, 0.7};
        double[][] slopes = new double[paths.length][];
        Arrays.setAll(slopes, i -> slope(frame, paths, i));
        double[][] fisher = new double[paths.length][paths.length];
        for (int i = 0; i < paths.length; i++) {
            double[] slope = slopes[i];
            Arrays.setAll(fisher[i], j -> 2 / NOISE * RealCholesky.dot(slope, slopes[j]));
        }
        double[][] c = new RealCholesky(fisher).inverse();
        double angle = 0;
        for (int at = 2; at < paths.length; at += 6) {
            double u = paths[at];
            double v = paths[at + 1];
            double ahead = u * u * c[at][at] + 2 * u * v * c[at][at + 1] + v * v * c[at + 1][at + 1];
            angle += (c[at][at] + c[at + 1][at + 1] + ahead / (1 - u * u - v * v)) / 2;
        }
        Map<String, Double> bound = bound(true, frame, paths);

        assertThat(bound.get("range_rmse_m"))
                .isCloseTo(C / 2 * Math.sqrt((c[0][0] + c[6][6]) / 2), withinPercentage(0.01));
        assertThat(bound.get("speed_rmse_mps"))
                .isCloseTo(Math.sqrt((c[1][1] + c[7][7]) / 2) / 2, withinPercentage(0.01));
        assertThat(bound.get("angle_rmse_deg")).isCloseTo(Math.toDegrees(Math.sqrt(angle)), withinPercentage(0.01));
    }

    private static double[] slope(Frame frame, double[] paths, int unknown) {
        double[][] sides = new double[2][];
        for (int side = 0; side < 2; side++) {
            double[] moved = paths.clone();
            moved[unknown] += (side - 0.5) * 1e-6;
            sides[side] = channel(frame, moved).bySymbol().stream()
                    .flatMap(symbol -> List.of(symbol.realParts(), symbol.imaginaryParts()).stream())
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
        }
        return IntStream.range(0, sides[0].length)
                .mapToDouble(i -> (sides[1][i] - sides[0][i]) / 1e-6)
                .toArray();
    }

    @Test
    void saysWhyItDoesNotApply() {
        Frame frame = frame(AntennaArray.of(new Panel(2, 2)));

        assertThat(result(true, frame, 0.4, 0, 0, 0, 1, 0))
                .isEqualTo(new BoundResult.NotApplicable("the scene has no targets"));
        assertThat(result(true, frame, 0.4, 0.1, 0, 0, 1, 0, 0.4, 0.1, 0, 0, 0, 1))
                .isEqualTo(new BoundResult.NotApplicable("the frame cannot tell the targets' parameters apart"));
    }
}

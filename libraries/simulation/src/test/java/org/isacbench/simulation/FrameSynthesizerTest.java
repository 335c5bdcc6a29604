package org.isacbench.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.isacbench.api.ChannelModel;
import org.isacbench.api.ChannelRequest;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Frame;
import org.isacbench.api.Position;
import org.isacbench.api.Priors;
import org.isacbench.api.Region;
import org.isacbench.api.Scene;
import org.isacbench.api.Shape;
import org.isacbench.api.Truth;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrameSynthesizerTest {
    private static final Region REGION = new Region(Position.ORIGIN, new Position(1, 1, 1));

    /** A channel of 3 + 4j everywhere, and so of power 25, at a random place. */
    private static Scene flat(ChannelRequest request) {
        Shape shape = new Shape(
                request.users(),
                request.radio().subcarriers(),
                request.radio().panel().antennas());
        double[] re = new double[shape.size()];
        double[] im = new double[shape.size()];
        Arrays.fill(re, 3);
        Arrays.fill(im, 4);
        Position place = new Position(request.random().nextDouble(50, 60), 0, 0);
        return new Scene(ComplexCube.of(shape, re, im), Collections.nCopies(request.users(), place), REGION);
    }

    private static Scenario small(Map<String, ?> changes) {
        Map<String, Object> keys =
                new HashMap<>(Map.of("array_shape", List.of(3, 2), "subcarriers", 301, "data_subcarriers", 100));
        keys.putAll(changes);
        return Scenario.of(keys);
    }

    private static SimulatedFrame simulate(Map<String, ?> changes, int trial) {
        return FrameSynthesizer.synthesize(small(changes), FrameSynthesizerTest::flat, 1, trial);
    }

    /** Returns y minus the closed form of its signal, divided by the noise's deviation. */
    private static ComplexCube unitNoise(SimulatedFrame simulated) {
        Frame frame = simulated.frame();
        Truth truth = simulated.truth();
        ComplexCube.Builder noise = ComplexCube.builder(frame.received().shape());
        for (int t = 0; t < frame.symbols(); t++) {
            for (int n = 0; n < frame.subcarriers(); n++) {
                for (int m = 0; m < frame.antennas(); m++) {
                    noise.set(
                            t,
                            n,
                            m,
                            frame.received().re(t, n, m),
                            frame.received().im(t, n, m));
                    for (int k = 0; k < frame.users(); k++) {
                        double re = frame.pilots().re(t, n, k) + truth.data().re(t, n, k);
                        double im = frame.pilots().im(t, n, k) + truth.data().im(t, n, k);
                        double phase = Math.atan2(4, 3)
                                + Math.atan2(im, re)
                                - 2 * Math.PI * n * 30e3 * truth.timeOffsetsS().get(k);
                        double size = 5 * Math.hypot(re, im);
                        noise.add(t, n, m, -size * Math.cos(phase), -size * Math.sin(phase));
                    }
                }
            }
        }
        return noise.build().scaled(1 / Math.sqrt(truth.noiseVariance()));
    }

    @Property(tries = 15, seed = "1")
    void theFrameIsTheSignalModelPlusNoise(
            @ForAll @IntRange(min = 1, max = 3) int groups,
            @ForAll @IntRange(min = 1, max = 2) int pilotSymbols,
            @ForAll @IntRange(max = 2) int dataSymbols,
            @ForAll @IntRange(max = 99) int trial) {
        SimulatedFrame simulated = simulate(
                Map.of("snr_db", 60, "user_groups", groups, "pilot_symbols", pilotSymbols, "data_symbols", dataSymbols),
                trial);
        ComplexCube noise = unitNoise(simulated);
        assertThat(noise.energy() / noise.shape().size()).isCloseTo(1, within(0.1));
        assertThat(simulated.frame().pilots().energy()).isCloseTo(32.0 * pilotSymbols, within(1e-9));
        assertThat(Arrays.stream(simulated.frame().dataPower().toArray()).sum()).isEqualTo(400.0 * dataSymbols);
        assertThat(simulated.truth().data().energy()).isCloseTo(400.0 * dataSymbols, within(80.0 * dataSymbols));
        double phase = Math.atan2(4, 3)
                - 2 * Math.PI * 300 * 30e3 * simulated.truth().timeOffsetsS().get(3);
        assertThat(simulated.truth().channel().im(3, 300, 5)).isCloseTo(5 * Math.sin(phase), within(1e-10));
    }

    @Test
    void aSweepKeepsSceneDataAndNoise() {
        SimulatedFrame first = simulate(Map.of(), 0);
        SimulatedFrame second = simulate(Map.of("snr_db", 10, "pilots_per_user", 3), 0);
        assertThat(second.truth().channel()).isEqualTo(first.truth().channel());
        assertThat(second.truth().data()).isEqualTo(first.truth().data());
        assertThat(second.frame().priors()).isEqualTo(first.frame().priors());
        assertThat(unitNoise(second).squaredDistance(unitNoise(first))).isLessThan(1e-15);
        assertThat(simulate(Map.of(), 1).truth().data())
                .isNotEqualTo(first.truth().data());
    }

    @Test
    void noiseFollowsTheReferencePower() {
        assertThat(simulate(Map.of("snr_db", 10), 0).truth().noiseVariance()).isCloseTo(2.5, within(1e-12));
        ChannelModel stated = request -> flat(request).withReferencePower(2).withScatterers(List.of());
        assertThat(FrameSynthesizer.synthesize(small(Map.of("snr_db", 10)), stated, 1, 0)
                        .truth()
                        .noiseVariance())
                .isCloseTo(0.2, within(1e-12));
    }

    @Test
    void offsetsAndPriorsHaveTheirStatedSpread() {
        SimulatedFrame simulated = simulate(
                Map.of(
                        "users",
                        1000,
                        "subcarriers",
                        1000,
                        "pilots_per_user",
                        1,
                        "data_symbols",
                        0,
                        "array_shape",
                        List.of(1, 1)),
                0);
        Priors priors = simulated.frame().priors();
        double[] offsets = simulated.truth().timeOffsetsS().stream()
                .mapToDouble(offset -> offset * 30e6 / 2)
                .toArray();
        assertThat(Arrays.stream(offsets).min().orElseThrow()).isBetween(-1.0, -0.98);
        assertThat(Arrays.stream(offsets).max().orElseThrow()).isBetween(0.98, 1.0);
        assertThat(priors.userPositions().stream()
                        .mapToDouble(p -> p.yM() * p.yM())
                        .average()
                        .orElseThrow())
                .isCloseTo(0.5, within(0.08));
        assertThat(priors.userPositions()).allMatch(p -> p.zM() == 0);
    }

    @ParameterizedTest
    @CsvSource({"301,all 0", "300,4x301x6"})
    void anUnusableChannelIsRefused(int subcarriers, String message) {
        ChannelModel model = request -> new Scene(
                ComplexCube.zeros(new Shape(4, subcarriers, 6)), flat(request).userPositions(), REGION);
        assertThatThrownBy(() -> FrameSynthesizer.synthesize(small(Map.of()), model, 1, 0))
                .hasMessageContaining(message);
    }
}

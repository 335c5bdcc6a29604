package org.isacbench.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.isacbench.api.AntennaArray;
import org.isacbench.api.Capability;
import org.isacbench.api.ChannelCode;
import org.isacbench.api.ChannelRequest;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.DecodedBlock;
import org.isacbench.api.Modulation;
import org.isacbench.api.Panel;
import org.isacbench.api.Radio;
import org.isacbench.api.RealCube;
import org.isacbench.api.Scene;
import org.isacbench.api.Shape;
import org.isacbench.api.SlotLayout;
import org.isacbench.api.SlotRequest;
import org.junit.jupiter.api.Test;

class SlotSynthesisTest {
    private static final Shape GRID = new Shape(3, 5, 1);

    /** Sends a block as it is. */
    private static final class NoCode implements ChannelCode {
        @Override
        public int blockBits(int user) {
            return 2 * GRID.size();
        }

        @Override
        public byte[] encode(int user, byte[] block) {
            return block;
        }

        @Override
        public DecodedBlock decode(int user, double[] llrs) {
            throw new UnsupportedOperationException();
        }

        @Override
        public double[] posteriorLlrs(int user, double[] llrs, int iterations) {
            return llrs;
        }
    }

    /** QPSK of power 4 everywhere, with one pilot under it. */
    private static SlotLayout layout(SlotRequest request) {
        double[] power = new double[GRID.size()];
        Arrays.fill(power, 4);
        ComplexCube pilots = ComplexCube.builder(GRID).set(1, 2, 0, 7, 0).build();
        return SlotLayout.of(pilots, RealCube.of(GRID, power), Modulation.QPSK).withCode(new NoCode(), "{}");
    }

    /** One antenna whose channel is t + 1 in symbol t. */
    private static Scene growing(ChannelRequest request) {
        List<ComplexCube> channels = IntStream.range(0, request.symbols())
                .mapToObj(t -> ComplexCube.of(new Shape(1, 5, 1), new double[] {1, 1, 1, 1, 1}, new double[5])
                        .scaled(t + 1))
                .toList();
        return Scene.varying(channels, 100).withArray(AntennaArray.unknown(1));
    }

    private static Scenario scenario(Map<String, ?> changes) {
        Map<String, Object> keys = new HashMap<>(
                Map.of("users", 1, "array_shape", List.of(1, 1), "snr_db", 200, "max_time_offset_samples", 0));
        keys.putAll(changes);
        return Scenario.of(keys, SlotSynthesisTest::layout);
    }

    @Test
    void codedBitsPassThroughTheChannelOfTheirSymbolInOrder() {
        SimulatedFrame slot = FrameSynthesizer.synthesize(scenario(Map.of()), SlotSynthesisTest::growing, 1, 0);

        byte[] bits = slot.truth().transportBlocks().orElseThrow().get(0);
        assertThat(bits).contains(0, 1);
        for (int i = 0; i < GRID.size(); i++) {
            int t = i / 5;
            double re = Math.sqrt(2) * (1 - 2 * bits[2 * i]) + (i == 7 ? 7 : 0);
            double im = Math.sqrt(2) * (1 - 2 * bits[2 * i + 1]);
            assertThat(slot.frame().received().re(t, i % 5, 0)).isCloseTo((t + 1) * re, within(1e-6));
            assertThat(slot.frame().received().im(t, i % 5, 0)).isCloseTo((t + 1) * im, within(1e-6));
        }
        assertThat(slot.truth().channel().re(0, 0, 0)).isCloseTo(2, within(1e-12));
        assertThat(slot.truth().noiseVariance()).isCloseTo(14 / 3.0 * 1e-20, within(1e-30));
    }

    @Test
    void aFrameStatesNoMoreThanItsSceneKnows() {
        assertThat(FrameSynthesizer.synthesize(scenario(Map.of()), SlotSynthesisTest::growing, 1, 0)
                        .frame()
                        .requires())
                .containsExactly(Capability.VARYING_CHANNEL, Capability.UNKNOWN_GEOMETRY, Capability.NO_PRIORS);
    }

    @Test
    void keysThatTheWaveformOverrulesAreRefused() {
        assertThatThrownBy(() -> scenario(Map.of("pilots_per_user", 8))).hasMessageContaining("pilots_per_user");
        assertThatThrownBy(() -> scenario(Map.of("subcarriers", 1024))).hasMessageContaining("waveform has 5");
        assertThatThrownBy(() -> scenario(Map.of("users", 2))).hasMessageContaining("lays out 1");
    }

    @Test
    void resolvedSettingsGiveTheSameScenario() {
        Scenario scenario = scenario(Map.of());
        assertThat(scenario(scenario.settings().asMap())).isEqualTo(scenario);
    }

    @Test
    void elementsAreAPanelOnlyAtHalfAWavelengthAndInItsOrder() {
        double half = Radio.SPEED_OF_LIGHT / 3.5e9 / 2;
        assertThat(arrayOf(0, 0, 0, 0, 0, half, 0, half, 0, 0, half, half).panel())
                .contains(new Panel(2, 2));
        assertThat(arrayOf(0, 0, 0, 0, half, 0, 0, 0, half, 0, half, half).panel())
                .isEmpty();
        assertThat(arrayOf(0, 0, 0, 0, 1.1 * half, 0).elementPositions()).isPresent();
    }

    private static AntennaArray arrayOf(double... xyz) {
        return Scenario.of(
                        Map.of("element_positions_m", Arrays.stream(xyz).boxed().toList()))
                .array();
    }
}

package org.isacbench.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.isacbench.api.ChannelRequest;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Direction;
import org.isacbench.api.Frame;
import org.isacbench.api.Modulation;
import org.isacbench.api.PathChannel;
import org.isacbench.api.Position;
import org.isacbench.api.PropagationPath;
import org.isacbench.api.RealCube;
import org.isacbench.api.Scene;
import org.isacbench.api.Shape;
import org.isacbench.api.SlotLayout;
import org.junit.jupiter.api.Test;

class PathSynthesisTest {
    private static final Shape GRID = new Shape(3, 40, 1);
    private static final List<Double> TIMES_S = List.of(0.0, 1e-4, 7e-4);

    /** Sends j everywhere, at uneven times. */
    private static Scenario scenario(double snrDb) {
        ComplexCube.Builder pilots = ComplexCube.builder(GRID);
        IntStream.range(0, GRID.size()).forEach(i -> pilots.set(i / 40, i % 40, 0, 0, 1));
        SlotLayout layout = SlotLayout.of(pilots.build(), RealCube.of(GRID, new double[GRID.size()]), Modulation.QPSK)
                .withSymbolTimesS(TIMES_S);
        return Scenario.of(Map.of("users", 1, "array_shape", List.of(4, 1), "snr_db", snrDb), request -> layout);
    }

    private static Scene scene(ChannelRequest request) {
        PropagationPath path = PropagationPath.of(0, 3e-6, 400, 2, 0).withDirection(new Direction(0.3, 0));
        return Scene.ofPaths(PathChannel.of(List.of(path), request), 500).withMaxDelayS(4e-6);
    }

    @Test
    void theFrameIsThePathsFormulaAtTheSymbolsTimesWithTheClockOffset() {
        SimulatedFrame drawn = FrameSynthesizer.synthesize(scenario(200), PathSynthesisTest::scene, 1, 0);
        double delayS = 3e-6 + drawn.truth().timeOffsetsS().get(0);
        assertThat(delayS).isNotEqualTo(3e-6);
        assertThat(drawn.frame().maxDelayS().orElseThrow()).isCloseTo(4e-6 + 2 / (40 * 30e3), within(1e-15));
        assertThat(drawn.frame().transmitterPositions()).isEmpty();
        for (int t = 0; t < 3; t++) {
            double phase = 2 * Math.PI * (400 * TIMES_S.get(t) - 17 * 30e3 * delayS) + Math.PI * 3 * 0.3;
            assertThat(drawn.frame().received().re(t, 17, 3)).isCloseTo(-2 * Math.sin(phase), within(1e-8));
            assertThat(drawn.frame().received().im(t, 17, 3)).isCloseTo(2 * Math.cos(phase), within(1e-8));
        }
    }

    @Test
    void aMonostaticTransmitterHasNoClockOffset() {
        SimulatedFrame drawn = FrameSynthesizer.synthesize(
                scenario(0), request -> scene(request).withTransmitterPositions(List.of(Position.ORIGIN)), 1, 0);
        assertThat(drawn.truth().timeOffsetsS()).containsExactly(0.0);
        assertThat(drawn.frame().maxDelayS()).hasValue(4e-6);
        assertThat(drawn.frame().transmitterPositions()).containsExactly(Position.ORIGIN);
    }

    @Test
    void aLinkBudgetSetsTheNoiseAndRefusesAnSnr() {
        Frame frame = FrameSynthesizer.synthesize(
                        scenario(-5), request -> scene(request).withNoiseVariance(1e6), 1, 0)
                .frame();
        assertThat(frame.received().energy() / frame.received().shape().size()).isCloseTo(1e6, within(1.5e5));
        assertThatThrownBy(() -> FrameSynthesizer.synthesize(
                        scenario(0), request -> scene(request).withNoiseVariance(1e6), 1, 0))
                .hasMessageContaining("snr_db has no effect");
    }
}

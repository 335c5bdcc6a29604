package org.isacbench.harness.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.DecodedBlock;
import org.isacbench.api.Estimate;
import org.isacbench.api.Frame;
import org.isacbench.api.Modulation;
import org.isacbench.api.Position;
import org.isacbench.api.RealCube;
import org.isacbench.api.Scene;
import org.isacbench.api.Shape;
import org.isacbench.api.SlotLayout;
import org.isacbench.api.Truth;
import org.isacbench.scoring.link.Decoding;
import org.junit.jupiter.api.Test;

class LinkScoresTest {
    private static final Shape GRID = new Shape(2, 1, 2);
    private static final ComplexCube CHANNEL = ComplexCube.of(new Shape(2, 1, 1), new double[] {1, 1}, new double[2]);
    private static final double A = Math.sqrt(0.5);

    /** User 0 sends 00 01, and user 1 sends 10 11. */
    private static final ComplexCube SENT =
            ComplexCube.of(GRID, new double[] {A, -A, A, -A}, new double[] {A, A, -A, -A});

    private static final Truth TRUTH = new Truth(Scene.of(CHANNEL), CHANNEL, SENT, List.of(0.0, 0.0), 1)
            .withTransportBlocks(List.of(new byte[] {0, 0, 0, 1}, new byte[] {1, 0, 1, 1}));
    private static final Frame FRAME = Frame.builder(
                    ComplexCube.zeros(new Shape(2, 1, 1)),
                    SlotLayout.of(
                                    ComplexCube.zeros(GRID),
                                    RealCube.of(GRID, new double[] {1, 1, 1, 1}),
                                    Modulation.QPSK)
                            .withCode(new NoCode(), "{}")
                            .withSymbolDurationS(0.25),
                    1e4)
            .build();

    @Test
    void aWrongBlockCountsEvenIfItsChecksumPasses() {
        Estimate estimate = Estimate.builder(CHANNEL, SENT)
                .bitLlrs(RealCube.of(new Shape(2, 1, 4), new double[] {2, 2, -2, 2, 2, -2, -2, 50}))
                .build();

        Map<String, Double> values = Scores.of(estimate, 1, FRAME, TRUTH);

        assertThat(values).containsEntry("bler", 0.5).containsEntry("goodput_bps", 8.0);
        double lostBits = (7 * Math.log1p(Math.exp(-2)) + Math.log1p(Math.exp(20))) / Math.log(2);
        assertThat(values.get("rate_bits")).isCloseTo(2 - lostBits / 4, within(1e-12));
    }

    @Test
    void decodesAnEstimateWithoutSoftBits() {
        List<DecodedBlock> blocks =
                Decoding.of(Estimate.builder(CHANNEL, SENT).build(), FRAME).orElseThrow();

        assertThat(blocks.get(0).bits()).containsExactly(0, 0, 0, 1);
        assertThat(blocks.get(1).bits()).containsExactly(1, 0, 1, 1);
    }

    @Test
    void scoresTheChannelOnEverySymbolIfEitherSideVaries() {
        List<ComplexCube> varying = List.of(CHANNEL.scaled(0), CHANNEL.scaled(2));
        Truth moving = Truth.varying(Scene.of(CHANNEL), varying, SENT, List.of(0.0, 0.0), 1);
        Estimate constant = Estimate.builder(CHANNEL, SENT)
                .userPositions(List.of(Position.ORIGIN, Position.ORIGIN))
                .build();
        Estimate tracking = Estimate.varying(varying, SENT).build();

        assertThat(Scores.of(constant, 1, FRAME, moving))
                .containsEntry("channel_nmse", 0.5)
                .containsKey(Scores.SCORED_AS_CONSTANT)
                .doesNotContainKey("user_position_mse_m2");
        assertThat(Scores.of(tracking, 1, FRAME, moving))
                .containsEntry("channel_nmse", 0.0)
                .doesNotContainKey(Scores.SCORED_AS_CONSTANT);
        assertThat(Scores.ofIteration(tracking, TRUTH)).containsEntry("channel_nmse", 1.0);
    }
}

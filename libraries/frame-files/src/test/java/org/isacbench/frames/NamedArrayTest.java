package org.isacbench.frames;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Estimate;
import org.isacbench.api.Frame;
import org.isacbench.api.Modulation;
import org.isacbench.api.Position;
import org.isacbench.api.RealCube;
import org.isacbench.api.Shape;
import org.isacbench.api.SlotLayout;
import org.isacbench.arrays.RealArray;
import org.isacbench.frames.NamedArray.Role;
import org.junit.jupiter.api.Test;

class NamedArrayTest {
    private static final Shape GRID = new Shape(2, 1, 1);
    private static final Frame FRAME = Frame.builder(
                    ComplexCube.zeros(GRID),
                    SlotLayout.of(ComplexCube.zeros(GRID), RealCube.of(GRID, new double[] {1, 1}), Modulation.QPSK)
                            .withSymbolDurationS(4e-5),
                    30e3)
            .maxDopplerHz(70)
            .build();

    @Test
    void everyArrayOfAnEstimateHasItsPart() {
        assertThat(EstimatePart.ALL.stream().map(part -> part.array().id()))
                .containsExactlyInAnyOrderElementsOf(Stream.of(Role.SCORED, Role.DETAIL)
                        .flatMap(role -> NamedArray.ids(role).stream())
                        .filter(id -> !id.startsWith("path_") || id.equals("path_delay_s"))
                        .toList());
    }

    @Test
    void theReferenceNamesEveryArray() throws IOException {
        String page = Files.readString(Path.of("../../docs/reference/files.md"));

        assertThat(NamedArray.values()).allSatisfy(array -> assertThat(page).contains("`" + array + "`"));
    }

    @Test
    void anOlderReaderGetsOnlyTheArraysOfItsVersion() {
        assertThat(FrameFile.arrays(FRAME)).containsKeys("max_doppler_hz", "symbol_duration_s");
        assertThat(FrameFile.arrays(FRAME, 1))
                .containsOnlyKeys("format_version", "y", "pilots", "data_power", "modulation", "subcarrier_spacing_hz");
        assertThat(((RealArray) FrameFile.arrays(FRAME, 1).get("format_version")).values())
                .containsExactly(1);
    }

    @Test
    void theChecksHoldEachPartToItsAxes() {
        ComplexCube one = ComplexCube.zeros(FRAME.channelShape());
        ComplexCube broken = ComplexCube.of(FRAME.channelShape(), new double[] {Double.NaN}, new double[1]);

        assertRefused(Estimate.partial().bitLlrs(FRAME.dataPower()), "bit_llrs is 2x1x1 but must be 2x1x2");
        assertRefused(
                Estimate.partial().channelBySymbol(List.of(one)), "channel_by_symbol has 1 entries but must have 2");
        assertRefused(
                Estimate.partial().channelBySymbol(List.of(one, broken)), "channel_by_symbol has a NaN or an infinity");
        assertRefused(
                Estimate.partial().userPositions(List.of(Position.ORIGIN, Position.ORIGIN)),
                "user_positions has 2 entries but must have 1");
        assertRefused(Estimate.partial().channel(one).dataVariance(FRAME.dataPower()), "data_variance needs data");
    }

    private static void assertRefused(Estimate.Builder estimate, String problem) {
        assertThatThrownBy(() -> EstimateChecks.check(estimate.build(), FRAME)).hasMessage("the estimate's " + problem);
    }
}

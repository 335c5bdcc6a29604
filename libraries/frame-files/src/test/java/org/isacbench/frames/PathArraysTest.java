package org.isacbench.frames;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Estimate;
import org.isacbench.api.Frame;
import org.isacbench.api.Modulation;
import org.isacbench.api.Position;
import org.isacbench.api.PropagationPath;
import org.isacbench.api.Radio;
import org.isacbench.api.RealCube;
import org.isacbench.api.Shape;
import org.isacbench.api.SlotLayout;
import org.isacbench.arrays.ArrayFiles;
import org.isacbench.arrays.NdArray;
import org.isacbench.arrays.RealArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PathArraysTest {
    private static final Shape GRID = new Shape(2, 1, 1);
    private static final Position TRANSMITTER = new Position(30, -10, 2);
    private static final Position TARGET = new Position(20, 15, 6);
    private static final Frame FRAME = Frame.builder(
                    ComplexCube.zeros(GRID),
                    SlotLayout.of(ComplexCube.zeros(GRID), RealCube.of(GRID, new double[] {1, 1}), Modulation.QPSK)
                            .withSymbolDurationS(4e-5),
                    30e3)
            .maxDopplerHz(700)
            .carrierHz(Radio.SPEED_OF_LIGHT / 0.1)
            .transmitterPositions(List.of(TRANSMITTER))
            .build();
    private static final PropagationPath ECHO = PropagationPath.of(
                    0, (TARGET.distanceM(TRANSMITTER) + TARGET.rangeM()) / Radio.SPEED_OF_LIGHT, 200, 0.5, -2)
            .withDirection(TARGET.direction())
            .withScore(17);

    @TempDir
    Path folder;

    private static Estimate of(List<PropagationPath> paths) {
        return Estimate.partial().paths(paths).build();
    }

    @ParameterizedTest
    @CsvSource({"a.npz,0", "a.npz,1", "a.npz,2", "a.mat,0", "a.mat,1", "a.mat,2"})
    void pathsComeBackAsTheyWere(String name, int count) throws IOException {
        List<PropagationPath> paths = List.of(ECHO, ECHO.withScore(3)).subList(0, count);
        EstimateFile.write(folder.resolve(name), of(paths), FRAME, 0, List.of(), Map.of());

        assertThat(EstimateFile.read(folder.resolve(name), FRAME).build().paths())
                .contains(paths);
    }

    @Test
    void theTargetIsWhereThePathBounced() {
        Map<String, NdArray> arrays = EstimateFile.arrays(of(List.of(ECHO)), FRAME, 0, List.of(), Map.of());

        assertThat(((RealArray) arrays.get("target_positions_m")).values())
                .containsExactly(new double[] {20, 15, 6}, within(1e-9));
        assertThat(((RealArray) arrays.get("target_speeds_mps")).values())
                .containsExactly(new double[] {-10}, within(1e-9));
    }

    @Test
    void aMovingFramesPathsNeedTheirShifts() {
        Path file = folder.resolve("a.npz");
        ArrayFiles.write(file, Map.of("path_delay_s", RealArray.vector(1e-7)));
        assertThatThrownBy(() -> EstimateFile.read(file, FRAME)).hasMessageContaining("path_doppler_hz");

        ArrayFiles.write(
                file, Map.of("path_delay_s", RealArray.vector(1e-7), "path_doppler_hz", RealArray.vector(1, 2)));
        assertThatThrownBy(() -> EstimateFile.read(file, FRAME)).hasMessageContaining("must be one number");
    }

    @Test
    void theChecksRefuseWhatCannotBeScored() {
        PropagationPath bare = PropagationPath.of(0, 0, 0, 1, 0);

        assertThatThrownBy(() -> EstimateChecks.check(of(List.of(PropagationPath.of(1, 0, 0, 1, 0))), FRAME))
                .hasMessageContaining("users count from 0");
        assertThatThrownBy(() -> EstimateChecks.check(of(List.of(ECHO, bare)), FRAME))
                .hasMessageContaining("path_direction has 1 entries but must have 2");
        assertThatThrownBy(() -> EstimateChecks.check(of(List.of(bare.withScore(Double.NaN))), FRAME))
                .hasMessageContaining("path_score has a NaN");
    }
}

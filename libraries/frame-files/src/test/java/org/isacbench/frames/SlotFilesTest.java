package org.isacbench.frames;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isacbench.api.AntennaArray;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Estimate;
import org.isacbench.api.Frame;
import org.isacbench.api.Modulation;
import org.isacbench.api.Position;
import org.isacbench.api.RealCube;
import org.isacbench.api.Shape;
import org.isacbench.api.SlotLayout;
import org.isacbench.arrays.ArrayFiles;
import org.isacbench.arrays.ComplexArray;
import org.isacbench.arrays.NdArray;
import org.isacbench.arrays.RealArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SlotFilesTest {
    private static final Shape GRID = new Shape(3, 4, 1);
    private static final SlotLayout LAYOUT =
            SlotLayout.of(counting(GRID, 1), RealCube.of(GRID, new double[GRID.size()]), Modulation.QAM256);

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private static ComplexCube counting(Shape shape, int from) {
        double[] values =
                IntStream.range(from, from + shape.size()).asDoubleStream().toArray();
        return ComplexCube.of(
                shape, values, Arrays.stream(values).map(value -> -value).toArray());
    }

    private static Frame.Builder bare(int antennas, SlotLayout layout) {
        return Frame.builder(counting(new Shape(3, 4, antennas), 0), layout, 30e3);
    }

    static Stream<Arguments> frames() {
        List<Position> elements = List.of(new Position(0, 0, 0), new Position(0.1, 0.2, 0.3));
        return Stream.of(
                Arguments.of(bare(1, LAYOUT).build(), 1),
                Arguments.of(
                        bare(2, LAYOUT)
                                .array(AntennaArray.at(elements, 3e9))
                                .carrierHz(3e9)
                                .build(),
                        2),
                Arguments.of(
                        bare(2, LAYOUT.withSymbolDurationS(4e-5))
                                .maxDopplerHz(70)
                                .build(),
                        2),
                Arguments.of(
                        bare(1, LAYOUT)
                                .maxDelayS(1e-6)
                                .transmitterPositions(List.of(Position.ORIGIN))
                                .build(),
                        1),
                Arguments.of(
                        bare(1, LAYOUT.withSymbolTimesS(List.of(0.0, 1e-4, 5e-4)))
                                .maxDopplerHz(70)
                                .minDopplerHz(5)
                                .maxFrequencyOffsetHz(9)
                                .build(),
                        3));
    }

    @ParameterizedTest
    @MethodSource("frames")
    void aFrameComesBackAsItWas(Frame frame, int version) throws IOException {
        for (String name : List.of("frame.npz", "frame.mat")) {
            Path file = folder.resolve(name);
            FrameFile.write(file, frame);

            assertThat(FrameFile.read(file, WaveformResolver.NONE, warnings::add))
                    .usingRecursiveComparison()
                    .isEqualTo(frame);
            assertThat(version(file)).isEqualTo(version);
        }
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            max_dopler_hz        | did you mean 'max_doppler_hz'
            maxDopplerHz         | did you mean 'max_doppler_hz'
            doppler              | did you mean 'max_doppler_hz'
            carrier_ghz          | did you mean 'carrier_hz'
            carrier_frequency_hz | did you mean 'carrier_hz'
            element_position     | did you mean 'element_positions_m'
            reigon               | did you mean 'region'
            max_time_offset_s    | lacks user_position_prior, user_position_std, region
            symbol_duration_s    | taken as constant
            waveform             | is not text and is ignored
            """)
    void warnsOfAnArrayThatHasNoEffect(String name, String warning) throws IOException {
        Frame frame = readWith(Map.of(name, RealArray.scalar(1)));

        assertThat(warnings).singleElement().asString().contains("frame.npz", warning);
        assertThat(frame.requires()).isEqualTo(bare(2, LAYOUT).build().requires());
    }

    @ParameterizedTest
    @ValueSource(strings = {"x", "data", "power", "channel", "subcarriers", "snr_db", "noise_variance", "seed"})
    void passesOverAWorkspacesOtherVariables(String name) throws IOException {
        readWith(Map.of(name, RealArray.scalar(1)));

        assertThat(warnings).isEmpty();
    }

    @Test
    void refusesArraysThatCannotBothHold() {
        NdArray elements = new RealArray(List.of(2, 3), new double[] {0, 0, 0, 0, 0.07, 0});

        assertThatThrownBy(() -> readWith(Map.of("element_positions_m", elements)))
                .hasMessageContaining("needs carrier_hz");
        assertThatThrownBy(() -> readWith(Map.of(
                        "element_positions_m",
                        elements,
                        "carrier_hz",
                        RealArray.scalar(3e9),
                        "array_shape",
                        RealArray.vector(2, 1))))
                .hasMessageContaining("keep one");
        assertThatThrownBy(() -> readWith(Map.of("max_doppler_hz", RealArray.scalar(5))))
                .hasMessageContaining("needs symbol_duration_s");
    }

    @Test
    void aChannelBySymbolMayLackItsLastAxisAndItsMean() throws IOException {
        Frame frame = bare(1, LAYOUT).build();
        List<ComplexCube> channels = IntStream.range(0, 3)
                .mapToObj(t -> counting(frame.channelShape(), 4 * t))
                .toList();
        Path file = folder.resolve("estimate.mat");
        EstimateFile.write(
                file, Estimate.varying(channels, ComplexCube.zeros(GRID)).build(), frame, 0, List.of(), Map.of());
        assertThat(version(file)).isEqualTo(2);
        assertThat(EstimateFile.read(file, frame).build().channelBySymbol()).contains(channels);

        Map<String, NdArray> arrays = ArrayFiles.read(file);
        arrays.remove("channel");
        ComplexCube all = counting(GRID, 0);
        arrays.put("channel_by_symbol", new ComplexArray(List.of(3, 1, 4), all.realParts(), all.imaginaryParts()));
        ArrayFiles.write(file, arrays);
        assertThat(EstimateFile.read(file, frame).build().channelBySymbol()).contains(channels);

        arrays.put("channel_by_symbol", new ComplexArray(List.of(3, 4), all.realParts(), all.imaginaryParts()));
        ArrayFiles.write(file, arrays);
        assertThatThrownBy(() -> EstimateFile.read(file, frame)).hasMessageContaining("must be 3x1x4x1");
    }

    private Frame readWith(Map<String, NdArray> more) throws IOException {
        Path file = folder.resolve("frame.npz");
        FrameFile.write(file, bare(2, LAYOUT).build());
        Map<String, NdArray> arrays = ArrayFiles.read(file);
        arrays.putAll(more);
        ArrayFiles.write(file, arrays);
        return FrameFile.read(file, WaveformResolver.NONE, warnings::add);
    }

    private static double version(Path file) {
        return ((RealArray) ArrayFiles.read(file).get("format_version")).values()[0];
    }
}

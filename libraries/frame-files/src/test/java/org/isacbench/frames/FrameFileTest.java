package org.isacbench.frames;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Frame;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Modulation;
import org.isacbench.api.Panel;
import org.isacbench.api.Position;
import org.isacbench.api.Priors;
import org.isacbench.api.Radio;
import org.isacbench.api.RealCube;
import org.isacbench.api.Region;
import org.isacbench.api.Shape;
import org.isacbench.arrays.ArrayFiles;
import org.isacbench.arrays.NdArray;
import org.isacbench.arrays.RealArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads the frames that array-files/src/test/python/make_fixtures.py saved. */
class FrameFileTest {
    private static final Path SAVED = Path.of("src/test/resources/saved");
    private static final Frame FRAME = new Frame(
            new Radio(new Panel(2, 1), 3.5e9, 4, 30e3),
            ComplexCube.of(
                    new Shape(2, 4, 2),
                    IntStream.range(0, 16).asDoubleStream().toArray(),
                    IntStream.range(0, 16).mapToDouble(i -> 0.5 - i).toArray()),
            ComplexCube.of(new Shape(2, 4, 1), new double[] {1, 1, 1, 1, 0, 0, 0, 0}, new double[8]),
            RealCube.of(new Shape(2, 4, 1), new double[] {0, 0, 0, 0, 1, 1, 1, 1}),
            Modulation.QAM16,
            new Priors(
                    List.of(new Position(100, 2, -3)),
                    new Position(0.5, 0.25, 0),
                    65e-9,
                    new Region(new Position(0, -50, 0), new Position(100, 50, 10))));

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "narrow.npz",
                "capitals.npz",
                "extra-axis.npz",
                "columns.mat",
                "struct.mat",
                "struct-and-settings.mat",
                "struct-v7.3.mat",
                "octave-v6.mat",
                "octave-hdf5.mat",
                "group.h5"
            })
    void readsTheSameFrameHoweverItWasSaved(String name) {
        assertThat(FrameFile.read(SAVED.resolve(name)))
                .usingRecursiveComparison()
                .isEqualTo(FRAME);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            two-frames.mat            | 2 structs that could be meant, such as frames(1) and frames(2)
            struct-without-pilots.mat | 'frame.subcarrier_spacing_hz': is missing
            dict.npz                  | 'frame' holds pickled Python objects
            """)
    void namesWhatHidesTheFrame(String name, String message) {
        assertThatThrownBy(() -> FrameFile.read(SAVED.resolve(name)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll(name, message);
    }

    @Test
    void anExactNameWinsAndTwoOtherSpellingsAreRefused() throws IOException {
        Path file = folder.resolve("frame.npz");
        FrameFile.write(file, FRAME);
        Map<String, NdArray> arrays = ArrayFiles.read(file);
        arrays.put("Carrier_Hz", RealArray.scalar(1));
        ArrayFiles.write(file, arrays);
        assertThat(FrameFile.read(file).radio()).isEqualTo(FRAME.radio());

        arrays.put("CARRIER_HZ", arrays.remove("carrier_hz"));
        ArrayFiles.write(file, arrays);
        assertThatThrownBy(() -> FrameFile.read(file)).hasMessageContaining("could each be carrier_hz");
    }

    @Test
    void aDamagedFrameIsAFrameOrBadInput() throws IOException {
        byte[] whole = Files.readAllBytes(SAVED.resolve("octave-v6.mat"));
        SplittableRandom random = new SplittableRandom(1);
        int refused = 0;
        for (int round = 0; round < 300; round++) {
            byte[] changed = whole.clone();
            changed[random.nextInt(whole.length)] = (byte) random.nextInt(-1, 8);
            try {
                FrameFile.read(Files.write(folder.resolve("damaged.mat"), changed));
            } catch (InvalidInputException e) {
                assertThat(e.getMessage()).contains("damaged.mat").hasLineCount(1);
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(50);
    }

    @ParameterizedTest
    @CsvSource({"a.npz, a.npz", "A.MAT, A.MAT", "a.h5, a.h5.mat", "a, a.mat"})
    void namesTheEstimateAfterTheFrame(String frame, String estimate) {
        assertThat(EstimateFile.nameFor(Path.of("frames", frame))).isEqualTo(estimate);
    }
}

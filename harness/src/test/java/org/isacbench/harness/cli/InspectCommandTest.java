package org.isacbench.harness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Position;
import org.isacbench.api.Region;
import org.isacbench.api.Scene;
import org.isacbench.api.Shape;
import org.isacbench.arrays.ArrayFiles;
import org.isacbench.arrays.RealArray;
import org.isacbench.frames.FrameFile;
import org.isacbench.simulation.FrameSynthesizer;
import org.isacbench.simulation.Scenario;
import org.junit.jupiter.api.Test;

class InspectCommandTest extends CommandFixture {
    @Test
    void showsArraysAndHowTheyAreRead() {
        Path file = folder.resolve("drop.mat");
        ArrayFiles.write(
                file,
                Map.of("H", new RealArray(List.of(1, 2, 5), new double[10]), "user_pos", RealArray.vector(9, 8, 7)));

        Finished finished = isacbench("inspect", file);

        finished.assertStatus(0);
        assertThat(finished.out())
                .containsPattern("H +1x2x5 +double")
                .contains("Frequency response in 'H'", "Users: 1, at x 9, y 8, z 7 m")
                .doesNotContain("As a frame");
    }

    @Test
    void givesTheEvidenceAndTheKeysToPaste() {
        Path file = folder.resolve("slot.npz");
        ArrayFiles.write(
                file,
                Map.of(
                        "cfr",
                        new RealArray(List.of(1, 1, 8, 2, 1, 14, 12), new double[8 * 2 * 14 * 12]),
                        "scs_khz",
                        RealArray.scalar(60)));

        assertThat(isacbench("inspect", file, "--set", "time=drops").out())
                .contains(
                        "Made by: Sionna, by its 7 axes",
                        "antenna 8, user 2",
                        "time 14",
                        "Drops: 14",
                        "subcarrier_spacing_hz: 60000, array_shape: [4, 2]",
                        "time: drops}",
                        "does not settle: array_shape");
        isacbench("inspect", file, "--set", "tyme=drops").assertRefused("tyme", "time");
    }

    @Test
    void manyCellsCrowdOutNoOtherArray() {
        Map<String, RealArray> arrays = new LinkedHashMap<>();
        IntStream.rangeClosed(1, 300).forEach(cell -> arrays.put("c{" + cell + "}.p", RealArray.scalar(1)));
        arrays.put("last", RealArray.scalar(1));
        ArrayFiles.write(folder.resolve("cells.npz"), arrays);

        assertThat(isacbench("inspect", folder.resolve("cells.npz")).out()).containsSubsequence("one of 300", "last");
    }

    @Test
    void saysWhyArraysAreNoFrameAndNoChannel() {
        Path file = folder.resolve("part.npz");
        ArrayFiles.write(file, Map.of("y", RealArray.scalar(1), "odd\033[2J", RealArray.scalar(1)));

        Finished finished = isacbench("inspect", file);

        finished.assertStatus(0);
        assertThat(finished.out())
                .containsSubsequence("As a frame", "Not read: ", "As a channel", "Not read: no channel")
                .doesNotContain("\033");
    }

    @Test
    void describesAFrame() throws IOException {
        Scenario scenario =
                Scenario.of(Map.of("users", 1, "array_shape", List.of(3, 2), "subcarriers", 16, "data_subcarriers", 4));
        Position user = new Position(9, 0, 0);
        Scene scene = new Scene(ComplexCube.zeros(new Shape(1, 16, 6)), List.of(user), new Region(user, user));
        Path file = folder.resolve("frame.npz");
        FrameFile.write(
                file,
                FrameSynthesizer.synthesize(scenario, request -> scene.withReferencePower(1), 1, 0)
                        .frame());

        assertThat(isacbench("inspect", file).out()).contains("3 symbols on 16 subcarriers", "3 columns and 2 rows");
    }

    @Test
    void countsThePathsOfAListThatContradictItsPositions() throws IOException {
        Path file = Files.writeString(folder.resolve("paths.csv"), """
                user,gain,delay_ns,azimuth_deg,zenith_deg,user_x,user_y,user_z
                1,1,100,0,90,30,0,0
                2,1,100,180,90,30,0,0
                3,1,100,180,90,30,0,0
                4,1,0,0,90,30,0,0
                """);

        assertThat(isacbench("inspect", file).out())
                .contains("4 paths", "2 users whose direct path points elsewhere, 1 with a path shorter");
    }

    @Test
    void refusesWhatItCannotList() throws IOException {
        isacbench("inspect", Files.writeString(folder.resolve("text.mat"), "# Created by Octave 9\n# name: H\n"))
                .assertRefused("text.mat", "Octave");
        isacbench("inspect", Files.writeString(folder.resolve("a.csv"), "a,b\n"))
                .assertRefused("a.csv", "no header");
        isacbench("inspect", folder.resolve("gone.csv")).assertRefused("gone.csv", "no such file");
        isacbench("inspect", Files.createDirectory(folder.resolve("empty"))).assertRefused("the folder has no");
    }
}

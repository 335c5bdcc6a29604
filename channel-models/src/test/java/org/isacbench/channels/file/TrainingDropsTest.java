package org.isacbench.channels.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.isacbench.api.ChannelModel;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Settings;
import org.isacbench.arrays.ArrayFiles;
import org.isacbench.arrays.ComplexArray;
import org.isacbench.simulation.FrameSynthesizer;
import org.isacbench.simulation.Scenario;
import org.isacbench.simulation.TrainingFrames;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Three files with 4, 1 and 3 drops, so that the short ones wrap around before the trials have reached every drop. */
class TrainingDropsTest extends FileFixture {
    private static final int DROPS = 8;
    private static final Scenario SCENARIO = Scenario.of(Map.of(
            "users",
            2,
            "array_shape",
            List.of(4, ROWS),
            "subcarriers",
            SUBCARRIERS,
            "pilots_per_user",
            2,
            "data_subcarriers",
            4));

    @BeforeEach
    void writeDrops() {
        Random random = new Random(1);
        List<Integer> counts = List.of(4, 1, 3);
        for (int file = 0; file < counts.size(); file++) {
            int size = counts.get(file) * 2 * ANTENNAS * SUBCARRIERS;
            ArrayFiles.write(
                    folder.resolve("drop-" + file + ".npz"),
                    Map.of(
                            "response",
                            new ComplexArray(
                                    List.of(counts.get(file), 2, ANTENNAS, SUBCARRIERS),
                                    random.doubles(size).toArray(),
                                    random.doubles(size).toArray())));
        }
    }

    private ChannelModel model(int reserved) {
        return provider.create(Settings.of(
                provider.parameters(),
                Map.of(
                        "path",
                        folder.toString(),
                        "training_drops",
                        reserved,
                        "axes",
                        List.of("drop", "user", "antenna", "subcarrier"))));
    }

    private Set<ComplexCube> training(int reserved, int trials) {
        TrainingFrames frames = new TrainingFrames(SCENARIO, model(reserved), 1, trials, warnings::add);
        return new HashSet<>(IntStream.range(0, 2 * DROPS)
                .mapToObj(index -> frames.draw(index).truth().scene().channel())
                .toList());
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "0, 3", "0, 5", "0, 9", "1, 20", "5, 20", "7, 20"})
    void everyDropServesEitherTheTestOrTheTraining(int reserved, int trials) {
        ChannelModel model = model(reserved);
        Set<ComplexCube> tested = new HashSet<>(IntStream.range(0, trials)
                .mapToObj(trial -> FrameSynthesizer.synthesize(SCENARIO, model, 1, trial)
                        .truth()
                        .scene()
                        .channel())
                .toList());

        Set<ComplexCube> trained = training(reserved, trials);

        assertThat(trained).doesNotContainAnyElementsOf(tested).hasSize(DROPS - tested.size());
        assertThat(warnings).anyMatch(warning -> warning.contains("training has only " + trained.size() + " drop"));
    }

    @Test
    void reservedDropsStayWhenTheTrialsGrow() {
        assertThat(training(3, 2)).hasSize(3).isEqualTo(training(3, 100));
    }

    @Test
    void aSplitThatLeavesOneSideEmptyIsRefused() {
        assertThatThrownBy(() -> training(0, 10))
                .hasMessageContainingAll("8 drops", "none for training", "training_drops");
        assertThatThrownBy(() -> training(DROPS, 1)).hasMessageContaining("none for the trials");
    }
}

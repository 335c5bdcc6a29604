package org.isacbench.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.RealCube;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioTest {
    private static int[] pilotSubcarriers(Scenario scenario, int user) {
        ComplexCube pilots = scenario.layout(RandomStreams.of(1, 0, "")).pilots();
        return IntStream.range(0, 1024).filter(n -> pilots.re(0, n, user) != 0).toArray();
    }

    private static int[] dataSubcarriers(Scenario scenario, int user) {
        RealCube power = scenario.layout(RandomStreams.of(1, 0, "")).dataPower();
        return IntStream.range(0, 1024).filter(n -> power.get(1, n, user) > 0).toArray();
    }

    @Test
    void theStandardSceneHasTheDocumentedCombs() {
        Scenario scenario = Scenario.standard();
        assertThat(pilotSubcarriers(scenario, 1)).containsExactly(32, 160, 288, 416, 544, 672, 800, 928);
        assertThat(dataSubcarriers(scenario, 3))
                .hasSize(256)
                .startsWith(0, 4, 8)
                .endsWith(1020);
        assertThat(scenario.maxTimeOffsetS()).isEqualTo(2 / 30.72e6);
    }

    @Test
    void onlyTheUsersOfAGroupShareDataSubcarriers() {
        Scenario scenario =
                Scenario.of(Map.of("users", 5, "user_groups", 2, "data_allocation", "block", "data_subcarriers", 3));
        assertThat(scenario.userGroups()).containsExactly(0, 0, 0, 1, 1);
        assertThat(dataSubcarriers(scenario, 2)).containsExactly(0, 1, 2);
        assertThat(dataSubcarriers(scenario, 3)).containsExactly(512, 513, 514);
    }

    @Property(tries = 300, seed = "1")
    void allocationsAreDisjointAndInTheBand(
            @ForAll Allocation allocation,
            @ForAll @IntRange(min = 1, max = 20) int count,
            @ForAll @IntRange(min = 1, max = 9) int owners,
            @ForAll @IntRange(max = 99) int spare) {
        int band = count * owners + spare;
        List<Integer> all = IntStream.range(0, owners)
                .flatMap(owner -> Arrays.stream(allocation.subcarriers(band, count, owner, owners)))
                .boxed()
                .toList();
        assertThat(all).hasSize(count * owners).doesNotHaveDuplicates().allMatch(n -> n >= 0 && n < band);
    }

    @ParameterizedTest
    @CsvSource({"pilots_per_user,257", "data_subcarriers,1025", "user_groups,5", "array_shape,8", "snr,0", "users,0"})
    void anImpossibleValueIsNamed(String key, String value) {
        assertThatThrownBy(() -> Scenario.of(Map.of(key, value)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(key);
    }

    @Test
    void sizeIsLimited() {
        assertThatThrownBy(() -> Scenario.of(Map.of("array_shape", List.of(1024, 1024))))
                .hasMessageContaining("above the limit");
    }
}

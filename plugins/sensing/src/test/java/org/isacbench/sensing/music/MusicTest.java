package org.isacbench.sensing.music;

import static org.assertj.core.api.Assertions.assertThat;
import static org.isacbench.sensing.RadarLayout.cellsApart;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.isacbench.api.Frame;
import org.isacbench.api.PropagationPath;
import org.isacbench.sensing.RadarLayout;
import org.isacbench.sensing.periodogram.PeriodogramProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MusicTest {
    private static final Map<String, Double> STRICT = Map.of("false_alarms", 1e-3);

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "SPARSE_LINE")
    void resolvesAPairThatThePeriodogramMerges(RadarLayout layout) {
        List<PropagationPath> pair = List.of(layout.path(5.1, 3.2, 0.3, 40), layout.path(5.5, 3.4, 0.3, 37));
        Frame frame = layout.frame(pair, 2);
        List<PropagationPath> found = RadarLayout.find(new MusicProvider(), STRICT, frame);

        assertThat(RadarLayout.find(new PeriodogramProvider(), STRICT, frame))
                .noneMatch(path -> cellsApart(path, pair.get(1)) < 0.05);
        assertThat(found).hasSize(2);
        for (PropagationPath actual : pair) {
            assertThat(found)
                    .anyMatch(path -> cellsApart(path, actual) < 0.05
                            && Math.hypot(path.gainRe() - actual.gainRe(), path.gainIm() - actual.gainIm()) < 20);
        }
    }

    @Test
    void resolvesAPairThatDiffersInDirectionAlone() {
        RadarLayout layout = RadarLayout.LINE;
        Frame frame = layout.frame(List.of(layout.path(5, 3, 0.2, 20), layout.path(5, 3, 0.35, 20)), 3);

        assertThat(RadarLayout.find(new MusicProvider(), STRICT, frame))
                .map(path -> Math.round(20 * path.direction().orElseThrow().u()))
                .containsExactlyInAnyOrder(4L, 7L);
    }

    @ParameterizedTest
    @EnumSource(names = {"PANEL", "ONE_SYMBOL", "CLUTTER"})
    void splitsNoSingleTarget(RadarLayout layout) {
        for (int snrDb = 0; snrDb <= 60; snrDb += 15) {
            Frame frame = layout.frame(List.of(layout.path(4.3, -2.6, -0.5, snrDb + 3)), snrDb);
            assertThat(RadarLayout.find(new MusicProvider(), STRICT, frame)).hasSize(1);
        }
    }

    @Test
    void stepsByThePeriodOfAPattern() {
        double[] places = IntStream.range(0, 30).asDoubleStream().toArray();
        boolean[][] present =
                IntStream.range(0, 30).mapToObj(i -> new boolean[] {i % 10 < 2}).toArray(boolean[][]::new);

        assertThat(Shifts.best(places, 29, present, 5).targets()[1][0]).isEqualTo(10);
    }
}

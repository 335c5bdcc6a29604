package org.isacbench.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.isacbench.api.Refusals.assertRefused;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RegionTest {
    @ParameterizedTest
    @ValueSource(doubles = {-1, Double.NaN, Double.POSITIVE_INFINITY})
    void cornersAreFiniteAndInOrderOnEveryAxis(double bad) {
        for (Position high : List.of(new Position(bad, 1, 1), new Position(1, bad, 1), new Position(1, 1, bad))) {
            assertRefused(() -> new Region(Position.ORIGIN, high), "region");
        }
        assertRefused(() -> new Region(new Position(-bad, 0, 0), Position.ORIGIN), "region");
    }

    @Test
    void aFlatRegionMeasuresToItsNearestPoint() {
        Region floor = new Region(Position.ORIGIN, new Position(10, 10, 0));

        assertThat(floor.distanceM(new Position(5, 5, 0))).isZero();
        assertThat(floor.distanceM(new Position(13, 5, -4))).isEqualTo(5);
    }
}

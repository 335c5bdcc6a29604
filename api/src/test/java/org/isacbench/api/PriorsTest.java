package org.isacbench.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.isacbench.api.Refusals.assertRefused;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PriorsTest {
    private static final Position USER = new Position(50, 0, 0);
    private static final Region BOX = new Region(Position.ORIGIN, new Position(1, 1, 1));

    @Test
    void namesAUserWhoIsNowhereButTakesOneAtThePanel() {
        List<Position> users = List.of(Position.ORIGIN, new Position(1, Double.NaN, 0));
        assertRefused(() -> new Priors(users, Position.ORIGIN, 0, BOX), "user_position_prior", "user 1");
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1e-9, Double.NaN, Double.POSITIVE_INFINITY})
    void spreadsAreFiniteAndNotNegative(double bad) {
        for (Position std : List.of(new Position(bad, 0, 0), new Position(0, bad, 0), new Position(0, 0, bad))) {
            assertRefused(() -> new Priors(List.of(USER), std, 0, BOX), "user_position_std");
        }
        assertRefused(() -> new Priors(List.of(USER), Position.ORIGIN, bad, BOX), "max_time_offset_s");
    }

    @Test
    void keepsItsOwnListOfUsers() {
        List<Position> users = new ArrayList<>(List.of(USER));
        Priors priors = new Priors(users, Position.ORIGIN, 0, BOX);
        users.clear();

        assertThat(priors.userPositions()).containsExactly(USER);
    }
}

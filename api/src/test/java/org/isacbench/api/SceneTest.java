package org.isacbench.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SceneTest {
    private static final Position USER = new Position(50, 0, 0);
    private static final Region REGION = new Region(Position.ORIGIN, USER);
    private static final ComplexCube CHANNEL =
            ComplexCube.builder(new Shape(1, 2, 2)).set(0, 0, 0, 2, 2).build();
    private static final Scene SCENE = new Scene(CHANNEL, List.of(USER), REGION);

    @Test
    void needsAPositionForEachUser() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Scene(CHANNEL, List.of(USER, USER), REGION))
                .withMessageContainingAll("1x2x2", "2 user");
    }

    @Test
    void theReferencePowerIsTheMeanUnlessStated() {
        assertThat(SCENE.referencePower()).isEqualTo(2);
        assertThat(SCENE.withReferencePower(7).withScatterers(List.of()).referencePower())
                .isEqualTo(7);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -1, Double.NaN, Double.POSITIVE_INFINITY})
    void aStatedPowerIsPositiveAndFinite(double bad) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SCENE.withReferencePower(bad))
                .withMessageContaining("reference power");
    }

    @Test
    void unknownScatterersDifferFromNone() {
        assertThat(SCENE.scatterers()).isEmpty();
        assertThat(SCENE.withScatterers(List.of()).scatterers()).contains(List.of());
    }

    @Test
    void newScatterersDropThePathsOfTheOldOnes() {
        List<PointPath> paths = List.of(new PointPath(0, 0, 1, 0));
        Scene traced = SCENE.withPointPaths(List.of(new Position(9, 9, 0)), paths);

        assertThat(traced.pointPaths()).contains(paths);
        assertThat(traced.withScatterers(List.of()).pointPaths()).isEmpty();
    }
}

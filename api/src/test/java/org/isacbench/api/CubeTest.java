package org.isacbench.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CubeTest {
    private static final Shape PAIR = new Shape(1, 1, 2);

    @Test
    void valuesMustFillTheShape() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RealCube.of(PAIR, new double[3]))
                .withMessageContaining("1x1x2");
        assertThatIllegalArgumentException().isThrownBy(() -> ComplexCube.of(PAIR, new double[1], new double[2]));
        assertThatIllegalArgumentException().isThrownBy(() -> ComplexCube.of(PAIR, new double[2], new double[1]));
    }

    @Test
    void noArrayLeadsBackIntoACube() {
        double[] values = {1, 2};
        RealCube real = RealCube.of(PAIR, values);
        ComplexCube complex = ComplexCube.of(PAIR, values, values);
        values[0] = 9;
        real.toArray()[1] = 9;
        complex.realParts()[1] = 9;
        complex.imaginaryParts()[1] = 9;

        assertThat(real.toArray()).containsExactly(1, 2);
        assertThat(complex.realParts()).containsExactly(1, 2);
        assertThat(complex.imaginaryParts()).containsExactly(1, 2);
    }

    @Test
    void aBuilderCannotChangeWhatItBuilt() {
        ComplexCube.Builder builder =
                ComplexCube.builder(PAIR).set(0, 0, 1, 1, 1).add(0, 0, 1, 2, 3);

        assertThat(builder.build()).isEqualTo(ComplexCube.of(PAIR, new double[] {0, 3}, new double[] {0, 4}));
        assertThatIllegalStateException().isThrownBy(() -> builder.set(0, 0, 0, 1, 1));
    }

    @Test
    void distancesNeedEqualShapesAndNotJustEqualSizes() {
        ComplexCube cube = ComplexCube.builder(PAIR).set(0, 0, 1, 3, 4).build();

        assertThat(cube.squaredDistance(cube.scaled(3))).isEqualTo(100);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> cube.squaredDistance(ComplexCube.zeros(new Shape(2, 1, 1))))
                .withMessageContainingAll("1x1x2", "2x1x1");
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
    void findsWhatIsNotFiniteInEitherPart(double bad) {
        double[] spoilt = {0, bad};

        assertThat(RealCube.of(PAIR, spoilt).firstNonFinite()).hasValue(1);
        assertThat(ComplexCube.of(PAIR, spoilt, new double[2]).firstNonFinite()).hasValue(1);
        assertThat(ComplexCube.of(PAIR, new double[2], spoilt).firstNonFinite()).hasValue(1);
        assertThat(ComplexCube.zeros(PAIR).firstNonFinite()).isEmpty();
    }
}

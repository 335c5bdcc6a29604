package org.isacbench.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.List;
import org.junit.jupiter.api.Test;

class EstimateTest {
    private static final Shape SHAPE = new Shape(1, 1, 1);
    private static final ComplexCube CUBE = ComplexCube.zeros(SHAPE);
    private static final List<Position> POINTS = List.of(new Position(1, 2, 3));

    @Test
    void aPartialEstimateSaysWhatItLacks() {
        Estimate located = Estimate.partial().scatterers(List.of()).build();

        assertThat(located.isEmpty()).isFalse();
        assertThatIllegalStateException().isThrownBy(located::channel).withMessageContaining("no channel");
        assertThatIllegalStateException().isThrownBy(located::data).withMessageContaining("no data");
        assertThat(Estimate.partial().noiseVariance(1).build().isEmpty()).isTrue();
    }

    @Test
    void aCopyHasEveryPart() {
        Estimate whole = Estimate.varying(List.of(CUBE, CUBE), CUBE)
                .dataVariance(RealCube.of(SHAPE, new double[] {1}))
                .bitLlrs(RealCube.of(SHAPE, new double[] {2}))
                .scatterers(POINTS, List.of(new Covariance(1, 0, 0, 1, 0, 1)))
                .userPositions(POINTS)
                .timeOffsetsS(List.of(3.0))
                .noiseVariance(4)
                .iterations(5)
                .runtimeS(6)
                .build();

        assertThat(whole.toBuilder().build()).usingRecursiveComparison().isEqualTo(whole);
        assertThat(whole.toBuilder().channel(CUBE).build().channelBySymbol()).isEmpty();
    }
}

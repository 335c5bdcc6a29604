package org.isacbench.receivers.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.isacbench.api.Direction;
import org.isacbench.api.Panel;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.HermitianEigen;
import org.isacbench.numerics.linear.MatrixForm;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpatialCovarianceTest {
    /** Three strong sources on 32 antennas, in noise of variance 0.5. */
    private static SpatialCovariance sample(int snapshots) {
        RandomGenerator random = new SplittableRandom(snapshots);
        Supplier<Complex> gaussian = () -> new Complex(random.nextGaussian(), random.nextGaussian()).times(0.5);
        ComplexMatrix steering = new Aperture(new Panel(8, 4))
                .steer(List.of(new Direction(0, 0), new Direction(0.5, 0.2), new Direction(-0.4, -0.6)));
        ComplexMatrix y = new ComplexMatrix(
                snapshots,
                32,
                t -> ComplexVector.of(Stream.generate(gaussian).limit(32).toList())
                        .addScaled(
                                3,
                                steering.combineRows(ComplexVector.of(
                                        Stream.generate(gaussian).limit(3).toList()))));
        return new SpatialCovariance(
                ComplexMatrix.product(y, MatrixForm.TRANSPOSE, y, MatrixForm.CONJUGATE)
                        .scale(1.0 / snapshots),
                snapshots);
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 100, 500})
    void findsTheNoiseAndTheOrderWithFewOrManySnapshots(int snapshots) {
        SpatialCovariance covariance = sample(snapshots);

        assertThat(covariance.noiseVariance()).isCloseTo(0.5, withinPercentage(12));
        assertThat(ModelOrder.mdl(HermitianEigen.valuesOf(covariance.matrix()), snapshots))
                .isEqualTo(3);
    }
}

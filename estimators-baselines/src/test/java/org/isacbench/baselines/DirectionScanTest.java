package org.isacbench.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.isacbench.api.Direction;
import org.isacbench.api.Panel;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.receivers.signal.Aperture;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DirectionScanTest {
    @ParameterizedTest
    @CsvSource({"5,3,20,7", "1,4,20,7", "4,1,20,7", "3,3,0,7", "3,3,20,0"})
    void findsThePeakOfTheWholeResponses(int horizontal, int vertical, int onGrid, int scattered) {
        SplittableRandom random = new SplittableRandom(horizontal);
        Aperture aperture = new Aperture(new Panel(horizontal, vertical));
        List<Direction> directions = new ArrayList<>();
        for (int i = 0; i < onGrid + scattered; i++) {
            directions.add(new Direction(
                    random.nextDouble(-0.7, 0.7), i < onGrid ? 0.3 * (i % 4) - 0.5 : random.nextDouble(-0.7, 0.7)));
        }
        DirectionScan scan = new DirectionScan(aperture, directions);
        for (int draw = 0; draw < 10; draw++) {
            ComplexMatrix signal = new ComplexMatrix(
                    aperture.antennas(),
                    3,
                    m -> new ComplexVector(
                            random.doubles(3, -1, 1).toArray(),
                            random.doubles(3, -1, 1).toArray()));
            double most = 0;
            for (Direction direction : directions) {
                for (int column = 0; column < 3; column++) {
                    most = Math.max(
                            most,
                            aperture.steer(direction).dot(signal.column(column)).energy());
                }
            }
            DirectionScan.Peak peak = scan.strongest(signal, 0).orElseThrow();
            assertThat(aperture.steer(peak.direction())
                            .dot(signal.column(peak.column()))
                            .energy())
                    .isCloseTo(most, withinPercentage(1e-9));
            assertThat(scan.strongest(signal, 1.001 * most)).isEmpty();
        }
    }
}

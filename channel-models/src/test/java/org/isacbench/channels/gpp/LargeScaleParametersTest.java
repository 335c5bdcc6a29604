package org.isacbench.channels.gpp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.isacbench.api.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LargeScaleParametersTest {
    private static final UmaSite SITE = new UmaSite(Draws.USER, 25, 3.5e9);
    private static final Map<String, ToDoubleFunction<LargeScaleParameters>> VARIATES = Map.of(
            "SF", LargeScaleParameters::shadowFadingDb,
            "K", LargeScaleParameters::riceDb,
            "DS", large -> Math.log10(large.delaySpreadS()),
            "ASD", large -> Math.log10(large.spread().azimuthDeg()),
            "ZSD", large -> Math.log10(large.spread().zenithDeg()));

    private static ToDoubleFunction<List<LargeScaleParameters>> variate(String name, int site) {
        return sample -> Objects.requireNonNull(VARIATES.get(name)).applyAsDouble(sample.get(site));
    }

    private static List<List<LargeScaleParameters>> draw(boolean lineOfSight, UmaSite... sites) {
        RandomGenerator random = new SplittableRandom(1);
        return Stream.generate(() ->
                        LargeScaleParameters.draw(lineOfSight ? UmaTable.LOS : UmaTable.NLOS, List.of(sites), random))
                .limit(4000)
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "true, SF, 0, 4",
        "true, K, 9, 3.5",
        "true, DS, -7.030, 0.66",
        "true, ASD, 1.147, 0.28",
        "true, ZSD, 0.54, 0.40",
        "false, SF, 0, 6",
        "false, DS, -6.439, 0.39",
        "false, ASD, 1.411, 0.28",
        "false, ZSD, 0.69, 0.49"
    })
    void momentsAreTheTablesAtSixGigahertz(boolean lineOfSight, String name, double mean, double deviation) {
        List<List<LargeScaleParameters>> samples = draw(lineOfSight, SITE);
        assertThat(Draws.mean(samples, variate(name, 0))).isCloseTo(mean, within(0.06 * deviation));
        assertThat(Draws.deviation(samples, variate(name, 0))).isCloseTo(deviation, withinPercentage(6));
    }

    @ParameterizedTest
    @CsvSource({
        "true, DS, K, -0.4",
        "true, DS, SF, -0.4",
        "true, DS, ASD, 0.4",
        "true, DS, ZSD, -0.2",
        "true, SF, ASD, -0.5",
        "true, ASD, ZSD, 0.5",
        "true, K, ASD, 0",
        "false, DS, SF, -0.4",
        "false, DS, ASD, 0.4",
        "false, DS, ZSD, -0.5",
        "false, SF, ASD, -0.6",
        "false, ASD, ZSD, 0.5",
        "false, SF, ZSD, 0"
    })
    void crossCorrelationsAreTheTables(boolean lineOfSight, String first, String second, double expected) {
        assertThat(Draws.correlation(draw(lineOfSight, SITE), variate(first, 0), variate(second, 0)))
                .isCloseTo(expected, within(0.05));
    }

    @ParameterizedTest
    @CsvSource({"true, SF, 37", "true, K, 12", "false, SF, 50"})
    void correlationFallsExponentiallyWithDistance(boolean lineOfSight, String name, double distanceM) {
        List<List<LargeScaleParameters>> samples =
                draw(lineOfSight, SITE, SITE, new UmaSite(new Position(100, distanceM, -23.5), 25, 3.5e9));
        assertThat(Draws.correlation(samples, variate(name, 0), variate(name, 1)))
                .isCloseTo(1, within(1e-9));
        assertThat(Draws.correlation(samples, variate(name, 0), variate(name, 2)))
                .isCloseTo(Math.exp(-1), within(0.05));
    }

    @Test
    void pathLossAndLineOfSightFollowTheirTables() {
        assertThat(SITE.pathLossDb(true)).isCloseTo(83.14, within(0.01));
        assertThat(SITE.pathLossDb(false)).isCloseTo(103.04, within(0.01));
        assertThat(SITE.lineOfSightProbability()).isCloseTo(0.348, within(0.001));
        assertThat(at(15).lineOfSightProbability()).isOne();
        assertThat(at(560.5).pathLossDb(true))
                .as("across the break point")
                .isCloseTo(at(560.3).pathLossDb(true), within(0.01));
        assertThat(at(4000).pathLossDb(true) - at(2000).pathLossDb(true)).isCloseTo(12.04, within(0.01));
    }

    private static UmaSite at(double distanceM) {
        return new UmaSite(new Position(distanceM, 0, -23.5), 25, 3.5e9);
    }
}

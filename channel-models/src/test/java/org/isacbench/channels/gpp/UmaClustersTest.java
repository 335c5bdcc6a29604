package org.isacbench.channels.gpp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.isacbench.api.Position;
import org.isacbench.channels.IncidentRay;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UmaClustersTest {
    private static final UmaSite SITE = new UmaSite(Draws.USER, 25, 3.5e9);
    private static final double DIRECT_S = Draws.USER.rangeM() / 299_792_458.0;

    private static ClusteredLink draw(boolean lineOfSight, double riceDb, RandomGenerator random) {
        LargeScaleParameters large = new LargeScaleParameters(0, riceDb, 100e-9, new Angles(10, 5), List.of());
        return new UmaClusters(lineOfSight ? UmaTable.LOS : UmaTable.NLOS, SITE, large, 12).draw(random);
    }

    /** The standard's scaling constants are fitted to this end, so a wrong one shows here. */
    @ParameterizedTest
    @CsvSource({"false, 0", "true, 3", "true, 9", "true, 12"})
    void raysHaveTheSpreadsThatWereAskedFor(boolean lineOfSight, double riceDb) {
        RandomGenerator random = new SplittableRandom(1);
        List<List<IncidentRay>> links = Stream.generate(
                        () -> draw(lineOfSight, riceDb, random).drawRays(3.5e9, random))
                .limit(200)
                .toList();
        assertThat(Draws.mean(links, rays -> Draws.spread(rays, IncidentRay::delayS)))
                .isCloseTo(100e-9, withinPercentage(12));
        assertThat(Draws.mean(
                        links,
                        rays -> Draws.spread(
                                rays,
                                ray -> Angles.towards(ray.direction().at(1)).azimuthDeg())))
                .isCloseTo(10, withinPercentage(12));
        assertThat(Draws.mean(links, rays -> Draws.spread(rays, UmaClustersTest::zenithDeg)))
                .isCloseTo(5, withinPercentage(15));
    }

    @Test
    void withoutALineOfSightTheSignalComesLateAndFromAboveTheUser() {
        RandomGenerator random = new SplittableRandom(1);
        List<IncidentRay> rays = Stream.generate(() -> draw(false, 0, random).drawRays(3.5e9, random))
                .limit(200)
                .flatMap(List::stream)
                .toList();
        assertThat(rays.stream().mapToDouble(IncidentRay::delayS).min().orElseThrow())
                .isCloseTo(DIRECT_S + 40.03e-9, within(0.01e-9));
        // The user is at 103.22°, and table 7.5-7 gives an offset of -4.88° at 100 m.
        assertThat(rays.stream()
                                .mapToDouble(ray -> Draws.power(ray) * zenithDeg(ray))
                                .sum()
                        / 200)
                .isCloseTo(98.34, within(0.3));
    }

    @Property(tries = 20, seed = "1")
    void theDirectPathHasTheKFactorAndTheUsersGeometry(@ForAll long seed) {
        RandomGenerator random = new SplittableRandom(seed);
        ClusteredLink link = draw(true, 10, random);
        List<IncidentRay> rays = link.drawRays(3.5e9, random);
        assertThat(rays.stream().mapToDouble(Draws::power).sum()).isCloseTo(1, within(1e-12));
        assertThat(Draws.power(rays.get(0))).isCloseTo(10.0 / 11, within(1e-12));
        assertThat(rays.get(0).delayS()).isEqualTo(DIRECT_S);
        assertThat(rays.get(0).direction().v()).isCloseTo(-23.5 / Draws.USER.rangeM(), within(1e-12));
        assertThat(link.clusters().get(0).centre().azimuthDeg()).isCloseTo(0, within(1e-9));
    }

    @Property(tries = 20, seed = "1")
    void onlyTheTwoStrongestClustersAreSplit(@ForAll long seed) {
        List<RayCluster> clusters = draw(false, 0, new SplittableRandom(seed)).clusters().stream()
                .sorted(Comparator.comparingDouble(RayCluster::power).reversed())
                .toList();
        for (int n = 0; n < clusters.size(); n++) {
            List<RayOffset> offsets = clusters.get(n).offsets();
            assertThat(offsets.stream()
                            .collect(Collectors.groupingBy(
                                    offset -> Math.round(offset.delayS() * 1e9), Collectors.counting())))
                    .isEqualTo(n < 2 ? Map.of(0L, 10L, 5L, 6L, 10L, 4L) : Map.of(0L, 20L));
            assertThat(Draws.deviation(offsets, offset -> offset.turn().azimuthDeg()))
                    .isCloseTo(2, within(1e-3));
            assertThat(Draws.deviation(offsets, offset -> offset.turn().zenithDeg()))
                    .isCloseTo(1.84, within(0.01));
            assertThat(clusters.get(n).power() / clusters.get(0).power()).isGreaterThan(0.00316);
        }
    }

    @Property(tries = 20, seed = "1")
    void aBounceAtTheEquivalentPointHasTheClustersDelayAndDirection(@ForAll long seed) {
        ClusteredLink link = draw(false, 0, new SplittableRandom(seed));
        Position neighbour = new Position(95, 7, -23.5);
        ClusteredLink shared = link.sharedWith(neighbour);
        for (int n = 0; n < link.clusters().size(); n++) {
            Position point = link.points().get(n);
            for (ClusteredLink seen : List.of(link, shared)) {
                RayCluster cluster = seen.clusters().get(n);
                assertThat(point.rangeM() + point.distanceM(seen.user()))
                        .isCloseTo(seen.user().rangeM() + cluster.excessS() * 299_792_458.0, within(1e-9));
                assertThat(Angles.towards(point).azimuthDeg())
                        .isCloseTo(cluster.centre().azimuthDeg(), within(1e-9));
                assertThat(Angles.towards(point).zenithDeg())
                        .isCloseTo(cluster.centre().zenithDeg(), within(1e-9));
            }
        }
    }

    private static double zenithDeg(IncidentRay ray) {
        return Math.toDegrees(Math.acos(ray.direction().v()));
    }
}

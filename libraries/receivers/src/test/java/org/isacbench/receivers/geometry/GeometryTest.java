package org.isacbench.receivers.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.isacbench.api.Direction;
import org.isacbench.api.Position;
import org.isacbench.api.Priors;
import org.isacbench.api.Radio;
import org.isacbench.receivers.PathSamples;
import org.isacbench.receivers.paths.DictionaryRay;
import org.junit.jupiter.api.Test;

class GeometryTest {
    private static final List<Double> OFFSETS_S = List.of(2e-8, -1e-8, 0.0);
    private static final int POINT = 0;
    private static final int ECHO = 1;

    private static Direction direction(RandomGenerator random) {
        return new Direction(random.nextDouble(-0.6, 0.6), random.nextDouble(-0.6, 0.6));
    }

    private static Geometry geometry(RandomGenerator random, boolean freeOffsets) {
        Priors priors =
                PathSamples.irregularFrame(random, freeOffsets ? 1e-7 : 0).priors();
        return Geometry.of(priors, OFFSETS_S)
                .withPoints(List.of(
                        new ScatterPoint(direction(random), random.nextDouble(10, 45)),
                        new Echo(direction(random), random.nextDouble(-5, 900))));
    }

    private static Geometry nudged(Geometry geometry, int index, double by) {
        double[] step = new double[geometry.size()];
        step[index] = by;
        return geometry.moved(step);
    }

    @Property(tries = 10, seed = "1")
    void delaysAreThePathsLengthsPlusTheClockOffset(@ForAll long seed, @ForAll boolean freeOffsets) {
        Geometry geometry = geometry(new SplittableRandom(seed), freeOffsets);
        Position point = geometry.point(POINT).position();
        for (int k = 0; k < PathSamples.USERS; k++) {
            Position user = geometry.priors().userPositions().get(k);
            double offsetM = OFFSETS_S.get(k) * Radio.SPEED_OF_LIGHT;
            assertThat(geometry.timeOffsetsS().get(k)).isCloseTo(OFFSETS_S.get(k), within(1e-18));
            assertThat(geometry.ray(new PathLink(k, PathLink.DIRECT)).delayM())
                    .isCloseTo(user.rangeM() + offsetM, within(1e-9));
            assertThat(geometry.ray(new PathLink(k, POINT)).delayM())
                    .isCloseTo(user.distanceM(point) + point.rangeM() + offsetM, within(1e-9));
            assertThat(geometry.ray(new PathLink(k, ECHO)).delayM())
                    .isCloseTo(user.rangeM() + offsetM + geometry.source(ECHO).excessM(user), within(1e-9));
        }
    }

    @Property(tries = 10, seed = "2")
    void slopesEqualFiniteDifferences(@ForAll long seed, @ForAll boolean freeOffsets) {
        Geometry geometry = geometry(new SplittableRandom(seed), freeOffsets);
        for (int point : new int[] {PathLink.DIRECT, POINT, ECHO}) {
            PathLink link = new PathLink(1, point);
            Geometry.Slopes slopes = geometry.slopes(link);
            double[][] dense = new double[geometry.size()][3];
            for (int i = 0; i < slopes.coordinates().length; i++) {
                dense[slopes.coordinates()[i]] = new double[] {slopes.u()[i], slopes.v()[i], slopes.delay()[i]};
            }
            for (int i = 0; i < dense.length; i++) {
                DictionaryRay after = nudged(geometry, i, 1e-6).ray(link);
                DictionaryRay before = nudged(geometry, i, -1e-6).ray(link);
                double[] differences = {
                    (after.direction().u() - before.direction().u()) / 2e-6,
                    (after.direction().v() - before.direction().v()) / 2e-6,
                    (after.delayM() - before.delayM()) / 2e-6
                };
                assertThat(dense[i]).as("%s by %d", link, i).containsExactly(differences, within(1e-5));
            }
        }
    }

    @Property(tries = 20, seed = "3")
    void aVirtualScattererHasTheExcessThatItWasGiven(@ForAll long seed) {
        RandomGenerator random = new SplittableRandom(seed);
        Position user = direction(random).at(random.nextDouble(5, 200));
        double excessM = random.nextDouble(0.1, 2000);
        assertThat(ScatterPoint.withExcess(direction(random), user, excessM).excessM(user))
                .isCloseTo(excessM, within(1e-8));
    }

    @Test
    void aStepKeepsPointsInFrontOfThePanelAndFixedCoordinatesStill() {
        Geometry geometry = geometry(new SplittableRandom(4), false);
        Geometry moved = geometry.moved(
                new SplittableRandom(5).doubles(geometry.size(), -200, -100).toArray());

        Direction direction = moved.point(POINT).direction();
        assertThat(Math.hypot(direction.u(), direction.v())).isCloseTo(Geometry.MOST_SINE, within(1e-12));
        assertThat(moved.point(POINT).rangeM()).isPositive();
        assertThat(moved.source(ECHO).direction().u()).isLessThan(-99);
        assertThat(moved.user(0).xM()).isLessThan(geometry.user(0).xM() - 99);
        assertThat(moved.user(0).zM()).isEqualTo(geometry.user(0).zM());
        assertThat(moved.timeOffsetsS().get(0)).isCloseTo(OFFSETS_S.get(0), within(1e-18));
    }
}

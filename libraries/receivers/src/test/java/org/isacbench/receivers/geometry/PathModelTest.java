package org.isacbench.receivers.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.isacbench.api.Direction;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.receivers.PathSamples;
import org.isacbench.receivers.paths.Observation;
import org.junit.jupiter.api.Test;

class PathModelTest {
    @Property(tries = 10, seed = "1")
    void aSelectionKeepsItsPathsAndDropsUnusedPoints(@ForAll long seed, @ForAll boolean moving) {
        RandomGenerator random = new SplittableRandom(seed);
        PathModel model = MovingPaths.model(random, moving);
        int[] paths = model.paths(link -> link.point() != 0 && random.nextInt(4) > 0);
        PathModel part = model.select(paths);

        assertThat(part.links()).hasSize(paths.length);
        for (int i = 0; i < paths.length; i++) {
            assertThat(part.ray(i)).isEqualTo(model.ray(paths[i]));
            assertThat(part.gains().get(i)).isEqualTo(model.gains().get(paths[i]));
        }
        assertThat(Arrays.asList(part.pathsByPoint())).noneMatch(own -> own.length == 0);
    }

    @Property(tries = 5, seed = "2")
    void aMovedSelectionGoesBackToItsPlaces(@ForAll long seed) {
        RandomGenerator random = new SplittableRandom(seed);
        PathModel model = MovingPaths.model(random, false);
        int[] paths = model.paths(link -> link.point() != 0);
        PathModel part = model.select(paths);
        part = part.moved(random.doubles(part.unknowns(), -0.1, 0.1).toArray());
        PathModel updated = model.updated(paths, part);

        for (int i = 0; i < paths.length; i++) {
            assertThat(updated.ray(paths[i])).isEqualTo(part.ray(i));
            assertThat(updated.gains().get(paths[i])).isEqualTo(part.gains().get(i));
        }
        assertThat(updated.geometry().source(0)).isEqualTo(model.geometry().source(0));
        assertThat(updated.power(link -> link.point() == 0)).isEqualTo(model.power(link -> link.point() == 0));
    }

    @Test
    void aBirthAppendsItsPathAndChangesNoOther() {
        PathModel model = MovingPaths.model(new SplittableRandom(3), true);
        Echo echo = new Echo(new Direction(0.1, 0.3), 12);
        PathModel grown = model.with(List.of(new PathModel.Birth(echo, 2, Complex.I, 55)));
        int last = model.links().size();

        assertThat(IntStream.range(0, last)).allMatch(p -> grown.ray(p).equals(model.ray(p)));
        assertThat(grown.gains().get(last)).isEqualTo(Complex.I);
        assertThat(grown.ray(last).dopplerHz()).isEqualTo(55);
        assertThat(grown.ray(last).delayM()).isEqualTo(model.geometry().directDelayM(2) + 12);
        assertThat(grown.unknowns()).isEqualTo(model.unknowns() + Geometry.PER_POINT + 3);
    }

    @Test
    void aDirectPathComesWithItsUserGainAndShift() {
        RandomGenerator random = new SplittableRandom(4);
        PathModel model = MovingPaths.model(random, true);
        PathModel other = MovingPaths.model(random, model.geometry().priors(), true);
        PathModel mixed = model.withDirectPath(1, other);

        for (int user = 0; user < PathSamples.USERS; user++) {
            PathModel source = user == 1 ? other : model;
            assertThat(mixed.ray(user)).isEqualTo(source.ray(user));
            assertThat(mixed.gains().get(user)).isEqualTo(source.gains().get(user));
        }
    }

    @Test
    void theShiftsPriorHasTheVarianceOfEvenlySpreadHeadings() {
        double variance = IntStream.range(0, 360)
                .mapToDouble(degrees -> Math.pow(MovingPaths.LIMIT_HZ * Math.cos(Math.toRadians(degrees)), 2))
                .average()
                .orElseThrow();
        assertThat(new Dopplers(MovingPaths.LIMIT_HZ, new double[] {30, -40}).priorCost())
                .isCloseTo((30 * 30 + 40 * 40) / (2 * variance), within(1e-12));
    }

    @Test
    void aConstantChannelHasNoShifts() {
        Dopplers none =
                Dopplers.atRest(Observation.overTime(PathSamples.irregularFrame(new SplittableRandom(5), 0)), 7);
        assertThat(none.with(7, p -> 99).unknowns()).isZero();
        assertThat(none.of(6)).isZero();
        assertThat(none.priorCost()).isZero();
    }
}

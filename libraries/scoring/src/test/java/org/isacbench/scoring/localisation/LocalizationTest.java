package org.isacbench.scoring.localisation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.isacbench.api.Position;

class LocalizationTest {
    @Property(tries = 200, seed = "2")
    void gospaIsTheLeastOverAllPartialMatchings(
            @ForAll long seed, @ForAll @IntRange(max = 5) int foundCount, @ForAll @IntRange(max = 5) int actualCount) {
        Random random = new Random(seed);
        Supplier<Position> point =
                () -> new Position(random.nextDouble(25), random.nextDouble(15), random.nextDouble(3));
        List<Position> found = Stream.generate(point).limit(foundCount).toList();
        List<Position> actual = Stream.generate(point).limit(actualCount).toList();

        Localization localization = Localization.of(found, actual);

        assertThat(localization.gospaM()).isCloseTo(Math.sqrt(leastCost(found, actual, List.of())), within(1e-9));
        assertThat(localization.missed() - localization.spurious()).isEqualTo(actualCount - foundCount);
    }

    @Property(tries = 200, seed = "3")
    void aPointAtAReflectorOrAGhostIsNeverCharged(@ForAll long seed, @ForAll @IntRange(max = 5) int actualCount) {
        Random random = new Random(seed);
        Supplier<Position> point = () -> new Position(random.nextDouble(40), random.nextDouble(15), 0);
        List<Position> found = Stream.generate(point).limit(3).toList();
        List<Position> actual = Stream.generate(point).limit(actualCount).toList();
        List<Position> free = List.of(point.get(), point.get());
        Function<List<Position>, Double> gospa =
                points -> Localization.of(points, actual, free.subList(0, 1), free.subList(1, 2), 10)
                        .gospaM();

        assertThat(gospa.apply(found)).isCloseTo(Math.sqrt(leastCost(found, actual, free)), within(1e-9));
        assertThat(gospa.apply(Stream.concat(found.stream(), free.stream()).toList()))
                .isLessThanOrEqualTo(gospa.apply(found) + 1e-9);
    }

    @Example
    void ghostsAreCountedApartFromFalsePoints() {
        List<Position> line =
                Stream.of(0, 20, 40, 60, 80).map(x -> new Position(x, 0, 0)).toList();

        Localization localization =
                Localization.of(line, line.subList(0, 1), line.subList(0, 2), line.subList(0, 4), 10);

        assertThat(localization).isEqualTo(new Localization(List.of(new Localization.Match(0, 0, 0)), 0, 1, 2, 100));
    }

    /** The definition: a pair costs its squared distance, and a point left alone half the squared cut-off or nothing. */
    private static double leastCost(List<Position> found, List<Position> actual, List<Position> free) {
        if (found.isEmpty()) {
            return 50.0 * actual.size();
        }
        List<Position> rest = found.subList(1, found.size());
        double least =
                (free.stream().anyMatch(at -> at.distanceM(found.get(0)) < 5) ? 0 : 50) + leastCost(rest, actual, free);
        for (int i = 0; i < actual.size(); i++) {
            List<Position> others = new ArrayList<>(actual);
            least = Math.min(
                    least, Math.pow(found.get(0).distanceM(others.remove(i)), 2) + leastCost(rest, others, free));
        }
        return least;
    }
}

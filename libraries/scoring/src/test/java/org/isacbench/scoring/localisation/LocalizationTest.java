package org.isacbench.scoring.localisation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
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

        assertThat(localization.gospaM()).isCloseTo(Math.sqrt(leastCost(found, actual)), within(1e-9));
        assertThat(localization.missed() - localization.spurious()).isEqualTo(actualCount - foundCount);
    }

    /** The definition: a pair costs its squared distance, and a point left alone costs half the squared cut-off. */
    private static double leastCost(List<Position> found, List<Position> actual) {
        if (found.isEmpty()) {
            return 50.0 * actual.size();
        }
        List<Position> rest = found.subList(1, found.size());
        double least = 50 + leastCost(rest, actual);
        for (int i = 0; i < actual.size(); i++) {
            List<Position> others = new ArrayList<>(actual);
            least = Math.min(least, Math.pow(found.get(0).distanceM(others.remove(i)), 2) + leastCost(rest, others));
        }
        return least;
    }
}

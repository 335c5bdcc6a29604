package org.isacbench.studies;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.ServiceLoader;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.Frame;
import org.isacbench.api.JointEstimatorProvider;
import org.isacbench.api.Settings;
import org.isacbench.simulation.Rearrangement;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the receivers for any frame against the Wiener filter that knows the rays, on {@link DrawnGrid}s. */
class AnyGridTest {
    private static List<ComplexCube> channel(String id, Frame frame) {
        JointEstimatorProvider provider = ServiceLoader.load(JointEstimatorProvider.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(candidate -> candidate.id().equals(id))
                .findFirst()
                .orElseThrow();
        Estimate estimate = provider.create(Settings.defaults(provider))
                .estimate(EstimationRequest.builder(frame).build());
        return estimate.channelBySymbol().orElse(Collections.nCopies(frame.symbols(), estimate.channel()));
    }

    private static double error(List<ComplexCube> found, List<ComplexCube> truth, int user) {
        double sum = 0;
        for (int t = 0; t < truth.size(); t++) {
            for (int n = 0; n < truth.get(t).shape().rows(); n++) {
                for (int m = 0; m < truth.get(t).shape().columns(); m++) {
                    sum += DrawnGrid.at(found.get(t), user, n, m)
                            .plus(DrawnGrid.at(truth.get(t), user, n, m).times(-1))
                            .energy();
                }
            }
        }
        return sum;
    }

    /** Returns the worst user's first error over its second, in dB. */
    private static double lossDb(DrawnGrid grid, List<ComplexCube> first, List<ComplexCube> second) {
        return IntStream.range(0, grid.frame().users())
                .mapToDouble(user ->
                        10 * Math.log10(error(first, grid.channel(), user) / error(second, grid.channel(), user)))
                .max()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"ls, 6.5, 20", "lmmse, 1.5, 8", "turbo-sbl, -4, 6"})
    void itLosesLittleAgainstTheWienerFilter(String id, double medianDb, double worstDb) {
        double[] losses = IntStream.range(0, 60)
                .mapToObj(DrawnGrid::new)
                .mapToDouble(grid -> lossDb(grid, channel(id, grid.frame()), grid.wiener()))
                .sorted()
                .toArray();
        assertThat(losses[losses.length / 2]).isLessThan(medianDb);
        assertThat(Arrays.stream(losses).max().orElseThrow()).isLessThan(worstDb);
    }

    @ParameterizedTest
    @CsvSource({"ls, 0.01", "lmmse, 0.01", "turbo-sbl, 0.1"})
    void unusedElementsAndTheOrderOfAntennasChangeNothing(String id, double toleranceDb) {
        for (int seed = 100; seed < 118; seed++) {
            DrawnGrid grid = new DrawnGrid(seed);
            Frame frame = grid.frame();
            SplittableRandom random = new SplittableRandom(seed);
            Rearrangement padding = Rearrangement.padding(
                    frame, random.nextInt(3), random.nextInt(3), random.nextInt(200), random.nextInt(200));
            List<ComplexCube> plain = channel(id, frame);
            for (Rearrangement other : List.of(padding, Rearrangement.antennasReversed(frame))) {
                assertThat(Math.abs(lossDb(grid, rearranged(id, grid, other), plain)))
                        .as("seed %d", seed)
                        .isLessThan(toleranceDb);
            }
        }
    }

    /** Here and above, rounding may move the end of turbo-sbl's loop a little. */
    @ParameterizedTest
    @CsvSource({"ls, 0.01", "lmmse, 0.01", "turbo-sbl, 0.1"})
    void theOrderOfUsersChangesNothing(String id, double toleranceDb) {
        for (int seed = 200; seed < 218; seed++) {
            DrawnGrid grid = new DrawnGrid(seed);
            List<ComplexCube> reversed = rearranged(id, grid, Rearrangement.usersReversed(grid.frame()));
            assertThat(Math.abs(lossDb(grid, reversed, channel(id, grid.frame()))))
                    .as("seed %d", seed)
                    .isLessThan(toleranceDb);
        }
    }

    private static List<ComplexCube> rearranged(String id, DrawnGrid grid, Rearrangement other) {
        List<ComplexCube> found = channel(id, other.of(grid.frame(), grid.noiseVariance(), new SplittableRandom(1)));
        return IntStream.range(0, grid.frame().symbols())
                .mapToObj(t -> other.restore(found.get(other.symbol(t))))
                .toList();
    }
}

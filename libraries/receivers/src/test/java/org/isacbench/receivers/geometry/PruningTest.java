package org.isacbench.receivers.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.isacbench.numerics.linear.RealCholesky;

class PruningTest {
    private record Problem(PathModel model, double[][] curvature) {
        static Problem of(long seed) {
            RandomGenerator random = new SplittableRandom(seed);
            PathModel model = MovingPaths.model(random, false);
            int size = model.unknowns();
            double[][] factor = new double[size][];
            Arrays.setAll(factor, i -> random.doubles(8L * size, -1, 1).toArray());
            double[][] curvature = new double[size][size];
            for (int i = 0; i < size; i++) {
                double[] row = factor[i];
                Arrays.setAll(curvature[i], j -> RealCholesky.dot(row, factor[j]));
            }
            return new Problem(model, curvature);
        }

        /** Minimises stepᵀ·curvature·step over the other unknowns, with some gains taken to 0 and some coordinates held. */
        double[] bestStep(int[] paths, int... held) {
            double[] step = new double[model.unknowns()];
            boolean[] pinned = new boolean[step.length];
            Arrays.stream(held).forEach(i -> pinned[i] = true);
            for (int p : paths) {
                step[model.gainIndex(p)] = -model.gains().re[p];
                step[model.gainIndex(p) + 1] = -model.gains().im[p];
                Arrays.fill(pinned, model.gainIndex(p), model.gainIndex(p) + 2, true);
            }
            int[] free = IntStream.range(0, step.length).filter(i -> !pinned[i]).toArray();
            double[] rest = new RealCholesky(Arrays.stream(free)
                            .mapToObj(i -> Arrays.stream(free)
                                    .mapToDouble(j -> curvature[i][j])
                                    .toArray())
                            .toArray(double[][]::new))
                    .solve(Arrays.stream(free)
                            .mapToDouble(i -> -RealCholesky.dot(curvature[i], step))
                            .toArray());
            IntStream.range(0, free.length).forEach(i -> step[free[i]] = rest[i]);
            return step;
        }

        double cost(double[] step) {
            return IntStream.range(0, step.length)
                    .mapToDouble(i -> step[i] * RealCholesky.dot(curvature[i], step) / 2)
                    .sum();
        }

        void assertMovedBy(Pruning pruning, double[] step) {
            PathModel expected = model.moved(step);
            PathModel actual = pruning.adjusted();
            assertThat(actual.gains().copy().addScaled(-1, expected.gains()).energy())
                    .isLessThan(1e-20);
            for (int p = 0; p < model.links().size(); p++) {
                assertThat(actual.ray(p).delayM()).isCloseTo(expected.ray(p).delayM(), within(1e-9));
            }
        }
    }

    @Property(tries = 5, seed = "1")
    void aPointGoesIfTheBestFitWithoutItCostsLessThanItsPenalty(@ForAll long seed) {
        Problem problem = Problem.of(seed);
        int[] own = problem.model.pathsByPoint()[1];
        int first = problem.model.geometry().firstOf(1);
        double[] step = problem.bestStep(own, first, first + 1, first + 2);
        double cost = problem.cost(step);

        Pruning pruning = new Pruning(problem.model, problem.curvature);
        pruning.removePoints(paths -> Arrays.equals(paths, own) ? 0.999 * cost : 0);
        assertThat(pruning.kept()).hasSameSizeAs(problem.model.links());
        pruning.removePoints(paths -> Arrays.equals(paths, own) ? 1.001 * cost : 0);
        assertThat(pruning.kept()).isEqualTo(problem.model.paths(link -> link.point() != 1));
        problem.assertMovedBy(pruning, step);
    }

    @Property(tries = 5, seed = "2")
    void pathsRemovedInTurnLeaveTheBestFitWithoutThemAll(@ForAll long seed) {
        Problem problem = Problem.of(seed);
        Pruning pruning = new Pruning(problem.model, problem.curvature).removePaths(1e9);

        assertThat(pruning.kept()).isEqualTo(problem.model.paths(PathLink::isDirect));
        problem.assertMovedBy(pruning, problem.bestStep(problem.model.paths(link -> !link.isDirect())));
    }
}

package org.isacbench.numerics.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BlockCholeskyTest {
    private final Random random = new Random(1);

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 14})
    void interleavedGroupsAreSolvedAsOneSystemWouldBe(int groups) {
        int size = 14;
        double[][] matrix = new double[size][size];
        for (int i = 0; i < size; i++) {
            matrix[i][i] = 3;
            if (i >= groups) {
                matrix[i][i - groups] = random.nextDouble();
                matrix[i - groups][i] = matrix[i][i - groups];
            }
        }
        double[] rightSide = random.doubles(size).toArray();

        BlockCholesky solver = new BlockCholesky(matrix);

        double[] solution = solver.solve(rightSide);
        double[][] inverse = solver.inverse();
        for (int i = 0; i < size; i++) {
            assertThat(RealCholesky.dot(matrix[i], solution)).isCloseTo(rightSide[i], within(1e-12));
            assertThat(RealCholesky.dot(inverse[i], rightSide)).isCloseTo(solution[i], within(1e-12));
        }
    }
}

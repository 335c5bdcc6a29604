package org.isacbench.numerics.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Solves a real symmetric positive definite system whose unknowns may fall into groups that do not interact. */
public final class BlockCholesky {
    private final int size;
    private final List<int[]> groups = new ArrayList<>();
    private final List<RealCholesky> factors = new ArrayList<>();

    /** Factors each group's part of a matrix, which stays unchanged. */
    public BlockCholesky(double[][] matrix) {
        size = matrix.length;
        boolean[] placed = new boolean[size];
        for (int first = 0; first < size; first++) {
            if (!placed[first]) {
                int[] group = reachedFrom(first, matrix, placed);
                double[][] part = matrix;
                if (group.length < size) {
                    part = new double[group.length][];
                    Arrays.setAll(part, i -> pick(matrix[group[i]], group, i + 1));
                }
                groups.add(group);
                factors.add(new RealCholesky(part));
            }
        }
    }

    private static int[] reachedFrom(int first, double[][] matrix, boolean[] placed) {
        int[] reached = new int[matrix.length - first];
        int count = 0;
        reached[count++] = first;
        placed[first] = true;
        for (int next = 0; next < count; next++) {
            double[] row = matrix[reached[next]];
            for (int j = first; j < row.length; j++) {
                if (!placed[j] && row[j] != 0) {
                    placed[j] = true;
                    reached[count++] = j;
                }
            }
        }
        Arrays.sort(reached, 0, count);
        return Arrays.copyOf(reached, count);
    }

    private static double[] pick(double[] values, int[] indices, int count) {
        double[] picked = new double[count];
        for (int i = 0; i < count; i++) {
            picked[i] = values[indices[i]];
        }
        return picked;
    }

    private static void put(double[] values, int[] indices, double[] target) {
        for (int i = 0; i < indices.length; i++) {
            target[indices[i]] = values[i];
        }
    }

    public double[] solve(double[] rightSide) {
        double[] solution = new double[size];
        for (int g = 0; g < groups.size(); g++) {
            int[] group = groups.get(g);
            put(factors.get(g).solve(pick(rightSide, group, group.length)), group, solution);
        }
        return solution;
    }

    public double[][] inverse() {
        if (groups.size() == 1) {
            return factors.get(0).inverse();
        }
        double[][] inverse = new double[size][size];
        for (int g = 0; g < groups.size(); g++) {
            double[][] part = factors.get(g).inverse();
            for (int i = 0; i < part.length; i++) {
                put(part[i], groups.get(g), inverse[groups.get(g)[i]]);
            }
        }
        return inverse;
    }
}

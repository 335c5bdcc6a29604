package org.isacbench.scoring.localisation;

import java.util.Arrays;

/** Solves the assignment problem by shortest augmenting paths, in time rows² × columns. */
public final class Hungarian {
    private static final int NONE = -1;

    private final double[][] cost;
    private final int columns;
    private final double[] rowPotential;
    private final double[] columnPotential;
    // The extra last column is where each search starts.
    private final int[] rowOfColumn;

    private Hungarian(double[][] cost) {
        this.cost = cost;
        columns = cost.length == 0 ? 0 : cost[0].length;
        rowPotential = new double[cost.length];
        columnPotential = new double[columns + 1];
        rowOfColumn = new int[columns + 1];
        Arrays.fill(rowOfColumn, NONE);
    }

    /** Returns each row's column at the least total cost. Costs are finite, and there are no more rows than columns. */
    public static int[] assign(double[][] cost) {
        Hungarian solver = new Hungarian(cost);
        for (int row = 0; row < cost.length; row++) {
            solver.add(row);
        }
        int[] columnOfRow = new int[cost.length];
        for (int column = 0; column < solver.columns; column++) {
            if (solver.rowOfColumn[column] != NONE) {
                columnOfRow[solver.rowOfColumn[column]] = column;
            }
        }
        return columnOfRow;
    }

    private void add(int newRow) {
        double[] slack = new double[columns + 1];
        Arrays.fill(slack, Double.POSITIVE_INFINITY);
        int[] previous = new int[columns + 1];
        boolean[] reached = new boolean[columns + 1];
        int current = columns;
        rowOfColumn[current] = newRow;
        while (rowOfColumn[current] != NONE) {
            reached[current] = true;
            int row = rowOfColumn[current];
            int nearest = NONE;
            for (int column = 0; column < columns; column++) {
                if (reached[column]) {
                    continue;
                }
                double reduced = cost[row][column] - rowPotential[row] - columnPotential[column];
                if (reduced < slack[column]) {
                    slack[column] = reduced;
                    previous[column] = current;
                }
                if (nearest == NONE || slack[column] < slack[nearest]) {
                    nearest = column;
                }
            }
            shiftPotentials(slack[nearest], reached, slack);
            current = nearest;
        }
        for (; current != columns; current = previous[current]) {
            rowOfColumn[current] = rowOfColumn[previous[current]];
        }
    }

    private void shiftPotentials(double step, boolean[] reached, double[] slack) {
        for (int column = 0; column <= columns; column++) {
            if (reached[column]) {
                rowPotential[rowOfColumn[column]] += step;
                columnPotential[column] -= step;
            } else {
                slack[column] -= step;
            }
        }
    }
}

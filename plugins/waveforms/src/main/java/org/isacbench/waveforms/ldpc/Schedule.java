package org.isacbench.waveforms.ldpc;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The layers of one iteration: the extension's rows and then the core's, sparsest first. These recover the punctured bits
 * soonest, which saves a fifth of the iterations.
 *
 * @param parityChecks the core's rows, as they are found between iterations
 * @param restingShifts the shift with which each column is stored between iterations
 */
record Schedule(Part extension, Part core, Layer[] parityChecks, int[] restingShifts) {
    /**
     * Some rows.
     *
     * @param layers for following the other part
     * @param repeat for following this part
     */
    record Part(Layer[] layers, Layer[] repeat) {}

    static Schedule of(int lifting, int columnCount, int[][] columns, int[][] shifts) {
        int[] extensionRows = sparsestFirst(BaseGraph.CORE_ROWS, columns.length, columns);
        int[] coreRows = sparsestFirst(0, BaseGraph.CORE_ROWS, columns);
        int[] stored = new int[columnCount];
        Function<int[], Layer[]> sweep = rows -> {
            Layer[] layers = new Layer[rows.length];
            for (int i = 0; i < rows.length; i++) {
                int row = rows[i];
                layers[i] = new Layer(row, lifting, columns[row], shifts[row], stored);
                store(columns[row], shifts[row], stored);
            }
            return layers;
        };
        IntStream.concat(IntStream.of(extensionRows), IntStream.of(coreRows))
                .forEachOrdered(row -> store(columns[row], shifts[row], stored));
        Part extension = new Part(sweep.apply(extensionRows), sweep.apply(extensionRows));
        Part core = new Part(sweep.apply(coreRows), sweep.apply(coreRows));
        Layer[] parityChecks = new Layer[BaseGraph.CORE_ROWS];
        Arrays.setAll(parityChecks, row -> new Layer(row, lifting, columns[row], shifts[row], stored));
        return new Schedule(extension, core, parityChecks, stored);
    }

    private static int[] sparsestFirst(int from, int to, int[][] columns) {
        return IntStream.range(from, to)
                .boxed()
                .sorted(Comparator.comparingInt(row -> columns[row].length))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private static void store(int[] columns, int[] shifts, int[] stored) {
        for (int edge = 0; edge < columns.length; edge++) {
            stored[columns[edge]] = shifts[edge];
        }
    }
}

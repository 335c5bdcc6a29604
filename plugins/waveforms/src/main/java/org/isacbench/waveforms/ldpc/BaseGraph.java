package org.isacbench.waveforms.ldpc;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;

/** One of the two base graphs of TS 38.212, section 5.3.2. */
public final class BaseGraph {
    public static final BaseGraph ONE = new BaseGraph("base-graph-1.txt", 22);
    public static final BaseGraph TWO = new BaseGraph("base-graph-2.txt", 10);

    /** The first rows, which every code has, and which together check every information bit. */
    static final int CORE_ROWS = 4;

    private static final int MAX_LIFTING = 384;

    private final int informationColumns;
    /** For each row and each of its edges: the column, and then the shift in each lifting set. */
    private final int[][][] edges;

    private BaseGraph(String resource, int informationColumns) {
        this.informationColumns = informationColumns;
        try (InputStream in = Objects.requireNonNull(BaseGraph.class.getResourceAsStream(resource), resource)) {
            edges = new String(in.readAllBytes(), StandardCharsets.US_ASCII)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(BaseGraph::parseRow)
                    .toArray(int[][][]::new);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static int[][] parseRow(String line) {
        return Arrays.stream(line.split(" "))
                .map(edge -> Arrays.stream(edge.split("[:,]"))
                        .mapToInt(Integer::parseInt)
                        .toArray())
                .toArray(int[][]::new);
    }

    /** Returns the smallest lifting size of Table 5.3.2-1 that is at least as large as the given one. */
    public static int liftingAtLeast(int size) {
        for (int lifting = Math.max(2, size); lifting <= MAX_LIFTING; lifting++) {
            if (oddPart(lifting) <= 15) {
                return lifting;
            }
        }
        throw new IllegalArgumentException("no lifting size is as large as " + size);
    }

    private static int oddPart(int number) {
        return number >> Integer.numberOfTrailingZeros(number);
    }

    public int informationColumns() {
        return informationColumns;
    }

    public int rows() {
        return edges.length;
    }

    /** Returns the columns of a row's edges, in rising order. */
    int[] columns(int row) {
        return Arrays.stream(edges[row]).mapToInt(edge -> edge[0]).toArray();
    }

    /** Returns the shifts of a row's edges. Set i has the lifting sizes (2i + 1)·2ʲ. */
    int[] shifts(int row, int lifting) {
        int set = oddPart(lifting) / 2;
        return Arrays.stream(edges[row])
                .mapToInt(edge -> edge[1 + set] % lifting)
                .toArray();
    }
}

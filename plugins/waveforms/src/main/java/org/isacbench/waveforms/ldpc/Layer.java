package org.isacbench.waveforms.ldpc;

/**
 * Where the checks of one row find their bits among a decoder's beliefs.
 *
 * <p>A column is stored in the order of the checks that last updated it, so that an update writes straight through. Its
 * first beliefs are repeated in a margin after its last, so that a step can be read across the end.
 */
final class Layer {
    /** The most checks that an update may take in one step. */
    static final int MARGIN = 128;

    /** The fewest. */
    static final int LEAST_LANES = 8;

    private final int row;
    private final int checks;
    private final int[] origins;
    /** For each edge, how far into its column the first check's bit is. */
    private final int[] turns;

    private final int[][] sources;

    /** Makes the layer of a row, given the shift with which each column is stored. */
    Layer(int row, int lifting, int[] columns, int[] shifts, int[] storedShifts) {
        this.row = row;
        checks = lifting;
        origins = new int[columns.length];
        turns = new int[columns.length];
        for (int edge = 0; edge < columns.length; edge++) {
            origins[edge] = origin(columns[edge], lifting);
            turns[edge] = Math.floorMod(shifts[edge] - storedShifts[columns[edge]], lifting);
        }
        sources = new int[(lifting + LEAST_LANES - 1) / LEAST_LANES][columns.length];
        for (int group = 0; group < sources.length; group++) {
            for (int edge = 0; edge < columns.length; edge++) {
                sources[group][edge] = source(edge, group * LEAST_LANES);
            }
        }
    }

    static int origin(int column, int lifting) {
        return column * (lifting + MARGIN);
    }

    int row() {
        return row;
    }

    int checks() {
        return checks;
    }

    /** Returns for each edge where its column starts. */
    int[] origins() {
        return origins;
    }

    /** Returns each edge's {@link #source} for a check that is the first of a vector. */
    int[] sources(int check) {
        return sources[check / LEAST_LANES];
    }

    int edges() {
        return origins.length;
    }

    /** Returns the index of the belief that a check reads on an edge. */
    int source(int edge, int check) {
        int beyond = turns[edge] + check - checks;
        return origins[edge] + beyond + (checks & (beyond >> 31));
    }
}

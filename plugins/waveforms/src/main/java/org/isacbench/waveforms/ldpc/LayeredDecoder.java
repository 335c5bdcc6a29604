package org.isacbench.waveforms.ldpc;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.Predicate;

/**
 * Belief propagation, one row of the base graph at a time (Hocevar, SiPS 2004). An instance holds the memory for one word,
 * and serves one thread.
 *
 * <p>Each column has room for two turns of its Z beliefs, of which a window of one turn is current. Sliding the window
 * to an edge's shift lines the bits up with the row's checks, so the hot loops never wrap around.
 *
 * @param <A> the type of an array of ratios
 */
public abstract class LayeredDecoder<A> {
    final LdpcCode code;
    final int lifting;
    final A beliefs;

    private final A word;
    private final int columnRoom;
    private final int[] windows;
    private final int[][] starts;

    LayeredDecoder(LdpcCode code, int paddedLifting, IntFunction<A> newArray) {
        this.code = code;
        lifting = code.lifting();
        columnRoom = lifting + paddedLifting;
        windows = new int[code.length() / lifting];
        beliefs = newArray.apply(windows.length * columnRoom);
        word = newArray.apply(code.length());
        starts = new int[code.rows()][];
        Arrays.setAll(starts, row -> new int[code.columns(row).length]);
    }

    /** Marks the fillers of a word as known, and clears the messages. */
    abstract void reset(A word);

    abstract void update(int row, int[] starts);

    abstract boolean satisfied(int[] starts);

    /** Writes the bits that the signs of a word's first ratios stand for. */
    abstract void harden(A word, byte[] bits);

    /**
     * Iterates until the core's checks hold and the information bits are accepted, and returns whether they were.
     *
     * @param ratios one for each bit of the codeword, in the decoder's unit and within its limit
     * @param information receives the best guess of the information bits
     */
    public final boolean decode(A ratios, int iterations, byte[] information, Predicate<byte[]> accepted) {
        start(ratios);
        for (int iteration = 0; iteration < iterations; iteration++) {
            for (int row : code.schedule()) {
                update(row, lineUp(row));
            }
            if (coreSatisfied() && accepted.test(decide(information))) {
                return true;
            }
        }
        decide(information);
        return false;
    }

    /** Returns the ratios of the codeword's bits as the last decoding left them, valid until the next. */
    public final A beliefs() {
        gather(windows.length);
        return word;
    }

    private void start(A ratios) {
        System.arraycopy(ratios, 0, word, 0, code.length());
        reset(word);
        for (int column = 0; column < windows.length; column++) {
            System.arraycopy(word, column * lifting, beliefs, column * columnRoom, lifting);
        }
        Arrays.fill(windows, 0);
    }

    private boolean coreSatisfied() {
        for (int row = 0; row < BaseGraph.CORE_ROWS; row++) {
            if (!satisfied(lineUp(row))) {
                return false;
            }
        }
        return true;
    }

    /** Slides the windows of a row's columns to its shifts, and returns where they start. */
    private int[] lineUp(int row) {
        int[] columns = code.columns(row);
        int[] shifts = code.shifts(row);
        for (int edge = 0; edge < columns.length; edge++) {
            int origin = columns[edge] * columnRoom;
            int from = origin + windows[columns[edge]];
            int to = origin + shifts[edge];
            if (to > from) {
                System.arraycopy(beliefs, from, beliefs, from + lifting, to - from);
            } else if (to < from) {
                System.arraycopy(beliefs, to + lifting, beliefs, to, from - to);
            }
            windows[columns[edge]] = shifts[edge];
            starts[row][edge] = to;
        }
        return starts[row];
    }

    private byte[] decide(byte[] information) {
        gather(code.firstParityBit() / lifting);
        harden(word, information);
        return information;
    }

    private void gather(int columns) {
        for (int column = 0; column < columns; column++) {
            int window = windows[column];
            int origin = column * columnRoom;
            System.arraycopy(beliefs, origin + window, word, column * lifting + window, lifting - window);
            System.arraycopy(beliefs, origin + lifting, word, column * lifting, window);
        }
    }
}

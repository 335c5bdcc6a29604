package org.isacbench.waveforms.ldpc;

import java.util.Arrays;
import java.util.function.Predicate;

/**
 * Belief propagation, one row of the base graph at a time (Hocevar, SiPS 2004), on 16-bit ratios. An instance holds the
 * memory for one word, and serves one thread.
 *
 * <p>Each column has room for two turns of its Z beliefs, of which a window of one turn is current. Sliding the window
 * to an edge's shift lines the bits up with the row's checks, so the hot loops never wrap around.
 */
public final class LayeredDecoder {
    /** How the checks answer; see {@link CheckNodes}. */
    public enum Rule {
        MIN_SUM,
        SUM_PRODUCT
    }

    /** A filler is known to be 0. Its column has at most 16 checks, which can neither turn this nor overflow it. */
    private static final short FILLER = 16_000;

    private final LdpcCode code;
    private final CheckNodes checkNodes;
    private final int lifting;
    private final int columnRoom;
    private final short[] beliefs;
    private final short[][] messages;
    private final short[] scratch;
    private final int[] windows;
    private final int[][] starts;
    private final short[] word;

    public LayeredDecoder(LdpcCode code, CheckNodes checkNodes) {
        this.code = code;
        this.checkNodes = checkNodes;
        lifting = code.lifting();
        columnRoom = lifting + checkNodes.padded(lifting);
        windows = new int[code.length() / lifting];
        beliefs = new short[windows.length * columnRoom];
        starts = new int[code.rows()][];
        messages = new short[code.rows()][];
        Arrays.setAll(starts, row -> new int[code.columns(row).length]);
        Arrays.setAll(messages, row -> new short[starts[row].length * checkNodes.padded(lifting)]);
        scratch = new short
                [Arrays.stream(messages).mapToInt(row -> row.length).max().orElseThrow()];
        word = new short[code.length()];
    }

    /**
     * Iterates until the core's checks hold and the information bits are accepted, and returns whether they were.
     *
     * @param ratios one for each bit of the codeword, in steps of 1/{@link CheckNodes#UNIT}, within ±{@link
     *     CheckNodes#LIMIT}
     * @param information receives the best guess of the information bits
     */
    public boolean decode(short[] ratios, Rule rule, int iterations, byte[] information, Predicate<byte[]> accepted) {
        start(ratios);
        for (int iteration = 0; iteration < iterations; iteration++) {
            iterate(rule);
            if (coreSatisfied() && accepted.test(decide(information))) {
                return true;
            }
        }
        decide(information);
        return false;
    }

    /** Returns the ratios of the codeword's bits as the last decoding left them, valid until the next. */
    public short[] beliefs() {
        gather(windows.length);
        return word;
    }

    private void start(short[] ratios) {
        System.arraycopy(ratios, 0, word, 0, word.length);
        Arrays.fill(word, code.informationBits(), code.firstParityBit(), FILLER);
        for (int column = 0; column < windows.length; column++) {
            System.arraycopy(word, column * lifting, beliefs, column * columnRoom, lifting);
        }
        Arrays.fill(windows, 0);
        for (short[] row : messages) {
            Arrays.fill(row, (short) 0);
        }
    }

    private void iterate(Rule rule) {
        for (int row : code.schedule()) {
            if (rule == Rule.MIN_SUM) {
                checkNodes.minSum(beliefs, lineUp(row), messages[row], lifting);
            } else {
                checkNodes.sumProduct(beliefs, lineUp(row), messages[row], scratch, lifting);
            }
        }
    }

    private boolean coreSatisfied() {
        for (int row = 0; row < BaseGraph.CORE_ROWS; row++) {
            if (!checkNodes.satisfied(beliefs, lineUp(row), lifting)) {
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
        for (int i = 0; i < information.length; i++) {
            information[i] = (byte) (word[i] >>> 31);
        }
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

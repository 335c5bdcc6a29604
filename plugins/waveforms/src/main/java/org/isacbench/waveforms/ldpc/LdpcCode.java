package org.isacbench.waveforms.ldpc;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * A lifted base graph, cut to the rows whose parity bits are sent. An edge joins check i of its row to bit (i + shift)
 * mod Z of its column. A codeword has the information bits, fillers of 0 up to a whole number of columns, and a column of
 * parity bits for each row.
 */
public final class LdpcCode {
    static final VarHandle EIGHT_BYTES = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private final int lifting;
    private final int informationColumns;
    private final int informationBits;
    private final int[][] columns;
    private final int[][] shifts;
    private final Schedule schedule;

    /**
     * Makes the shortest code whose words have at least so many bits.
     *
     * @param informationBits without fillers; the standard's K′
     */
    public LdpcCode(BaseGraph graph, int lifting, int informationBits, int length) {
        this.lifting = lifting;
        this.informationBits = informationBits;
        informationColumns = graph.informationColumns();
        int rows = Math.max(BaseGraph.CORE_ROWS, (length + lifting - 1) / lifting - informationColumns);
        columns = new int[rows][];
        shifts = new int[rows][];
        Arrays.setAll(columns, graph::columns);
        Arrays.setAll(shifts, row -> graph.shifts(row, lifting));
        schedule = Schedule.of(lifting, informationColumns + rows, columns, shifts);
    }

    /** Returns the codeword of these information bits. */
    public byte[] encode(byte[] information) {
        byte[] word = Arrays.copyOf(information, length());
        solveFirstParityColumn(word);
        for (int row = 0; row < rows(); row++) {
            // A row's last edge has no shift, and is its only unknown. The core's last row then holds by itself.
            int last = columns[row].length - 1;
            for (int edge = 0; edge < last && row != BaseGraph.CORE_ROWS - 1; edge++) {
                addShifted(word, columns[row][last], columns[row][edge], shifts[row][edge]);
            }
        }
        return word;
    }

    /** In the sum of the core's rows, all parity edges cancel but one in the first parity column. */
    private void solveFirstParityColumn(byte[] word) {
        int remainingShift = 0;
        for (int row = 0; row < BaseGraph.CORE_ROWS; row++) {
            int edge = Arrays.binarySearch(columns[row], informationColumns);
            remainingShift ^= edge < 0 ? 0 : shifts[row][edge];
        }
        for (int row = 0; row < BaseGraph.CORE_ROWS; row++) {
            for (int edge = 0; columns[row][edge] < informationColumns; edge++) {
                int shift = Math.floorMod(shifts[row][edge] - remainingShift, lifting);
                addShifted(word, informationColumns, columns[row][edge], shift);
            }
        }
    }

    private void addShifted(byte[] word, int toColumn, int fromColumn, int shift) {
        add(word, toColumn * lifting, fromColumn * lifting + shift, lifting - shift);
        add(word, (toColumn + 1) * lifting - shift, fromColumn * lifting, shift);
    }

    private static void add(byte[] word, int to, int from, int count) {
        int i = 0;
        for (; i + Long.BYTES <= count; i += Long.BYTES) {
            EIGHT_BYTES.set(
                    word, to + i, (long) EIGHT_BYTES.get(word, to + i) ^ (long) EIGHT_BYTES.get(word, from + i));
        }
        for (; i < count; i++) {
            word[to + i] ^= word[from + i];
        }
    }

    public int informationBits() {
        return informationBits;
    }

    public int length() {
        return (informationColumns + rows()) * lifting;
    }

    Schedule schedule() {
        return schedule;
    }

    int lifting() {
        return lifting;
    }

    int firstParityBit() {
        return informationColumns * lifting;
    }

    int rows() {
        return columns.length;
    }

    int[] columns(int row) {
        return columns[row];
    }

    int[] shifts(int row) {
        return shifts[row];
    }
}

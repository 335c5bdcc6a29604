package org.isacbench.waveforms.nr;

import java.util.Arrays;
import java.util.List;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Modulation;

/**
 * A modulation and coding scheme.
 *
 * @param rate the target code rate
 */
record Mcs(Modulation modulation, double rate) {
    /** TS 38.214, Tables 5.1.3.1-1 to -3, without the reserved rows: bits in a symbol, and 1024 times the rate. */
    private static final List<String> TABLES = List.of(
            "2:120 2:157 2:193 2:251 2:308 2:379 2:449 2:526 2:602 2:679 4:340 4:378"
                    + " 4:434 4:490 4:553 4:616 4:658 6:438 6:466 6:517 6:567 6:616 6:666 6:719"
                    + " 6:772 6:822 6:873 6:910 6:948",
            "2:120 2:193 2:308 2:449 2:602 4:378 4:434 4:490 4:553 4:616 4:658 6:466"
                    + " 6:517 6:567 6:616 6:666 6:719 6:772 6:822 6:873 8:682.5 8:711 8:754 8:797"
                    + " 8:841 8:885 8:916.5 8:948",
            "2:30 2:40 2:50 2:64 2:78 2:99 2:120 2:157 2:193 2:251 2:308 2:379"
                    + " 2:449 2:526 2:602 4:340 4:378 4:434 4:490 4:553 4:616 6:438 6:466 6:517"
                    + " 6:567 6:616 6:666 6:719 6:772");

    static Mcs of(int table, int index) {
        String[] rows = TABLES.get(table - 1).split(" ", -1);
        if (index >= rows.length) {
            throw new InvalidInputException("mcs " + index + " is reserved for retransmissions in mcs_table " + table
                    + "; use 0 to " + (rows.length - 1));
        }
        String[] row = rows[index].split(":", -1);
        Modulation modulation = Arrays.stream(Modulation.values())
                .filter(candidate -> candidate.bits() == Integer.parseInt(row[0]))
                .findFirst()
                .orElseThrow();
        return new Mcs(modulation, Double.parseDouble(row[1]) / 1024);
    }
}

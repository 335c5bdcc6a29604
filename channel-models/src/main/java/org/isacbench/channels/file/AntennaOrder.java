package org.isacbench.channels.file;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isacbench.api.Panel;

/**
 * How a file numbers the antennas of a panel.
 *
 * @param name such as {@code columns-up}: what is counted through first, and whether from the bottom or the top
 * @param mirrored whether the columns count towards -y
 */
record AntennaOrder(Panel panel, String name, boolean mirrored) {
    static final List<String> NAMES = List.of("columns-up", "columns-down", "rows-up", "rows-down");

    /** Returns every order of every panel with as many antennas, this panel's first. */
    static List<AntennaOrder> all(Panel own) {
        int antennas = own.antennas();
        return Stream.concat(
                        Stream.of(own),
                        IntStream.rangeClosed(1, antennas)
                                .filter(rows -> antennas % rows == 0)
                                .mapToObj(rows -> new Panel(antennas / rows, rows)))
                .distinct()
                .flatMap(panel -> Stream.of(false, true)
                        .flatMap(mirrored -> NAMES.stream().map(name -> new AntennaOrder(panel, name, mirrored))))
                .toList();
    }

    /** Returns the file's index of each of the panel's antennas. */
    int[] fileIndices() {
        return IntStream.range(0, panel.antennas())
                .map(m -> {
                    int column = mirrored ? panel.horizontal() - 1 - m / panel.vertical() : m / panel.vertical();
                    int row =
                            name.endsWith("down") ? panel.vertical() - 1 - m % panel.vertical() : m % panel.vertical();
                    return name.startsWith("rows")
                            ? row * panel.horizontal() + column
                            : column * panel.vertical() + row;
                })
                .toArray();
    }

    /** Returns the keys that choose this order where the scenario has another panel, or this one. */
    String keys(Panel scenario) {
        return (panel.equals(scenario) ? "" : "array_shape: [" + panel.horizontal() + ", " + panel.vertical() + "], ")
                + "antenna_order: " + name + (mirrored ? ", mirror_columns: true" : "");
    }
}

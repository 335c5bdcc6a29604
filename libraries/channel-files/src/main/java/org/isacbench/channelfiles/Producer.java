package org.isacbench.channelfiles;

import static org.isacbench.channelfiles.Axis.ANTENNA;
import static org.isacbench.channelfiles.Axis.DROP;
import static org.isacbench.channelfiles.Axis.PATH;
import static org.isacbench.channelfiles.Axis.STATION;
import static org.isacbench.channelfiles.Axis.SUBCARRIER;
import static org.isacbench.channelfiles.Axis.TIME;
import static org.isacbench.channelfiles.Axis.USER;
import static org.isacbench.channelfiles.Axis.USER_ANTENNA;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A tool that makes channel files, with its conventions. */
public enum Producer {
    /** Any other source, such as a measurement or a user's own script. */
    GENERIC("none known", "columns-up"),
    /** Its {@code PlanarArray} and {@code PanelArray} count column by column from the top. */
    SIONNA("Sionna", "columns-down"),
    QUADRIGA("QuaDRiGa", "columns-up"),
    /** Its panel's y index runs fastest. */
    DEEPMIMO("DeepMIMO", "rows-up"),
    INSITE("Wireless InSite", "columns-up");

    /**
     * An order of axes in which a tool writes.
     *
     * @param uplink whether the base station is the receiver
     */
    record Order(List<Axis> roles, boolean uplink) {
        Order after(Axis first) {
            return new Order(Stream.concat(Stream.of(first), roles.stream()).toList(), uplink);
        }
    }

    private final String title;
    private final String antennaOrder;

    Producer(String title, String antennaOrder) {
        this.title = title;
        this.antennaOrder = antennaOrder;
    }

    public String title() {
        return title;
    }

    /** Returns its word for the key {@code format}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns its word for the key {@code antenna_order}. */
    public String antennaOrder() {
        return antennaOrder;
    }

    /** Tells whether its delays count from the first path unless it is told otherwise. */
    public boolean shortensDelays() {
        return this == SIONNA || this == QUADRIGA;
    }

    /** Returns its orders for taps, if the entry is a path, or for a response. */
    List<Order> orders(Axis entry) {
        return switch (this) {
            case SIONNA -> {
                List<Axis> end = entry == PATH ? List.of(PATH, TIME) : List.of(TIME, SUBCARRIER);
                yield links(List.of(USER, USER_ANTENNA), List.of(STATION, ANTENNA), end).stream()
                        .flatMap(order -> Stream.of(order, order.after(DROP)))
                        .toList();
            }
            case QUADRIGA -> links(List.of(USER_ANTENNA), List.of(ANTENNA), List.of(entry, TIME));
            case DEEPMIMO -> {
                Order oneStation = new Order(List.of(USER, USER_ANTENNA, ANTENNA, SUBCARRIER, TIME), false);
                yield entry == PATH ? List.of() : List.of(oneStation, oneStation.after(STATION));
            }
            case GENERIC, INSITE -> List.of();
        };
    }

    /** The receiver's axes come before the transmitter's, whichever end it is. */
    private static List<Order> links(List<Axis> user, List<Axis> station, List<Axis> end) {
        return List.of(
                new Order(Stream.of(user, station, end).flatMap(List::stream).toList(), false),
                new Order(Stream.of(station, user, end).flatMap(List::stream).toList(), true));
    }
}

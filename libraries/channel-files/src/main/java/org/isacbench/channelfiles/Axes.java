package org.isacbench.channelfiles;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The meaning of each axis of an array in C order.
 *
 * @param shape the lengths
 * @param roles for each axis, one of {@link ReadOptions#AXES}
 */
record Axes(List<Integer> shape, List<String> roles) {
    static final String USER = "user";
    static final String ANTENNA = "antenna";
    static final String SUBCARRIER = "subcarrier";
    static final String PATH = "path";
    static final String DROP = "drop";
    static final String OTHER = "other";

    /** Stands for a length that only the array can tell. */
    static final int ANY = -1;

    /** Which axes a shorter array of delays most likely has, if its lengths fit several choices. */
    private static final List<String> DELAY_AXES_BY_RANK = List.of(ANTENNA, OTHER, DROP, USER, PATH);

    private static final int MAX_DELAY_AXES = 12;

    static List<Integer> squeezed(List<Integer> shape) {
        return shape.stream().filter(length -> length != 1).toList();
    }

    /** Applies a user's list, which may leave out the axes of length 1 or name those that MATLAB dropped at the end. */
    static Optional<Axes> stated(List<Integer> shape, List<String> roles) {
        List<Integer> lengths = new ArrayList<>(roles.size() < shape.size() ? squeezed(shape) : shape);
        if (roles.size() < shape.size() && lengths.size() != roles.size()) {
            return Optional.empty();
        }
        lengths.addAll(Collections.nCopies(roles.size() - lengths.size(), 1));
        return Optional.of(new Axes(lengths, roles));
    }

    /** Returns every way to give the roles their wanted lengths. A role without an axis has length 1. */
    static List<Axes> fitting(List<Integer> shape, Map<String, Integer> wanted) {
        List<Integer> lengths = squeezed(shape);
        List<List<String>> orders = List.of(List.of());
        for (int i = 0; i < lengths.size(); i++) {
            orders = orders.stream()
                    .flatMap(order -> wanted.keySet().stream()
                            .filter(role -> !order.contains(role))
                            .map(role -> Stream.concat(order.stream(), Stream.of(role))
                                    .toList()))
                    .toList();
        }
        return orders.stream()
                .map(order -> new Axes(lengths, order))
                .filter(axes -> axes.fits(wanted))
                .toList();
    }

    /**
     * Returns the readings of Sionna's [batch,] rx, rx antenna, tx, tx antenna, path [, time], for the uplink and the
     * downlink. The delays' rank tells whether there is a batch: it is 4 or 6 with one, and 3 or 5 without.
     */
    static List<Axes> ofSionna(List<Integer> shape, int delayRank) {
        return Stream.of(
                        List.of(OTHER, ANTENNA, USER, OTHER, PATH, OTHER),
                        List.of(USER, OTHER, OTHER, ANTENNA, PATH, OTHER))
                .map(link -> delayRank % 2 == 0
                        ? Stream.concat(Stream.of(DROP), link.stream()).toList()
                        : link)
                .filter(roles -> roles.size() == shape.size() || roles.size() == shape.size() + 1)
                .flatMap(roles -> stated(shape, roles).stream())
                .toList();
    }

    boolean fits(Map<String, Integer> wanted) {
        return wanted.entrySet().stream()
                .allMatch(entry -> entry.getValue() == ANY || entry.getValue() == length(entry.getKey()));
    }

    int length(String role) {
        return roles.contains(role) ? shape.get(roles.indexOf(role)) : 1;
    }

    /** Returns the step in the flat array; 0 for a role that has no axis, so that its index does not matter. */
    int stride(String role) {
        return roles.contains(role)
                ? shape.stream().skip(roles.indexOf(role) + 1L).reduce(1, (a, b) -> a * b)
                : 0;
    }

    /** Tells whether an axis has entries beyond its first that are never used. */
    boolean leavesDataOut() {
        return IntStream.range(0, shape.size()).anyMatch(i -> roles.get(i).equals(OTHER) && shape.get(i) > 1);
    }

    /** Returns the axes of delays that have the paths and some of the other axes, in the same order. */
    Optional<Axes> ofDelays(List<Integer> delayShape) {
        List<Integer> lengths = squeezed(delayShape);
        List<Integer> own = IntStream.range(0, shape.size())
                .filter(i -> shape.get(i) != 1)
                .boxed()
                .toList();
        return IntStream.range(0, own.size() > MAX_DELAY_AXES ? 0 : 1 << own.size())
                .mapToObj(mask -> IntStream.range(0, own.size())
                        .filter(bit -> ((mask >> bit) & 1) == 1)
                        .mapToObj(own::get)
                        .toList())
                .map(kept -> new Axes(
                        kept.stream().map(shape::get).toList(),
                        kept.stream().map(roles::get).toList()))
                .filter(axes -> axes.shape.equals(lengths) && axes.length(PATH) == length(PATH))
                .max(Comparator.comparingInt(axes -> axes.roles.stream()
                        .mapToInt(role -> 1 << (4 * DELAY_AXES_BY_RANK.indexOf(role)))
                        .sum()));
    }
}

package org.isacbench.channelfiles;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The role of each axis of an array in C order. A role without an axis has length 1.
 *
 * @param shape the lengths
 * @param roles one for each length
 */
record Axes(List<Integer> shape, List<Axis> roles) {
    static final Axes NONE = new Axes(List.of(), List.of());

    /** Which axes a shorter array of delays most likely has, if its lengths fit several choices; likeliest last. */
    private static final List<Axis> OF_DELAYS = List.of(
            Axis.USER_ANTENNA, Axis.ANTENNA, Axis.OTHER, Axis.TIME, Axis.STATION, Axis.DROP, Axis.USER, Axis.PATH);

    /** Subsets of more axes than this are not searched. */
    private static final int MAX_SEARCHED = 12;

    static List<Integer> squeezed(List<Integer> shape) {
        return shape.stream().filter(length -> length != 1).toList();
    }

    /** Applies roles in their order. They may go on beyond the shape, since MATLAB drops last axes of length 1. */
    static Optional<Axes> inOrder(List<Integer> shape, List<Axis> roles) {
        if (shape.size() > roles.size()) {
            return Optional.empty();
        }
        List<Integer> lengths = new ArrayList<>(shape);
        lengths.addAll(Collections.nCopies(roles.size() - shape.size(), 1));
        return Optional.of(new Axes(lengths, roles));
    }

    /** Applies a user's list, which may leave out axes of length 1. Entry i has the ways to leave out i of them. */
    static List<List<Axes>> stated(List<Integer> shape, List<Axis> roles) {
        List<Integer> lengths = shape.size() > MAX_SEARCHED ? squeezed(shape) : shape;
        List<Axes> ways = subsets(lengths.size())
                .map(kept -> kept.stream().map(lengths::get).toList())
                .filter(kept -> squeezed(kept).equals(squeezed(lengths)))
                .map(kept -> new Axes(kept, roles))
                .toList();
        return IntStream.rangeClosed(0, lengths.size())
                .mapToObj(leftOut -> ways.stream()
                        .filter(way -> way.shape.size() == lengths.size() - leftOut)
                        .flatMap(way -> inOrder(way.shape, roles).stream())
                        .toList())
                .toList();
    }

    /** Returns every way to give some of the roles to the axes that are longer than 1, earlier roles first. */
    static List<Axes> everyOrder(List<Integer> shape, List<Axis> roles) {
        List<Integer> lengths = squeezed(shape);
        List<List<Axis>> orders = List.of(List.of());
        for (int i = 0; i < lengths.size(); i++) {
            orders = orders.stream()
                    .flatMap(order -> roles.stream()
                            .filter(role -> !order.contains(role))
                            .map(role -> Stream.concat(order.stream(), Stream.of(role))
                                    .toList()))
                    .toList();
        }
        return orders.stream().map(order -> new Axes(lengths, order)).toList();
    }

    int length(Axis role) {
        return roles.contains(role) ? shape.get(roles.indexOf(role)) : 1;
    }

    /** Returns the step in the flat array; 0 for a role of length 1, so that its index does not matter. */
    int stride(Axis role) {
        return length(role) > 1 ? shape.stream().skip(roles.indexOf(role) + 1L).reduce(1, (a, b) -> a * b) : 0;
    }

    /** Returns the place in the flat array. A role without an index has 0, and one that is too short wraps around. */
    int offset(Map<Axis, Integer> indices) {
        return indices.entrySet().stream()
                .mapToInt(index -> index.getValue() % length(index.getKey()) * stride(index.getKey()))
                .sum();
    }

    /** Returns the index along a role of each place in the flat array. */
    IntUnaryOperator indexAlong(Axis role) {
        int stride = Math.max(1, stride(role));
        int length = length(role);
        return place -> place / stride % length;
    }

    /** Returns the axes that are longer than 1. Readings that agree in these are the same. */
    Axes significant() {
        return only(IntStream.range(0, shape.size())
                .filter(i -> shape.get(i) != 1)
                .boxed()
                .toList());
    }

    /** Tells whether each of these axes is also one of the other's, and as long. */
    boolean within(Axes other) {
        return roles.stream().allMatch(role -> length(role) == other.length(role));
    }

    /** Returns the axes of delays that have the paths and some of the other axes, in the same order. */
    Optional<Axes> ofDelays(List<Integer> delayShape) {
        Axes own = significant();
        return subsets(own.shape.size())
                .map(own::only)
                .filter(axes -> axes.shape.equals(squeezed(delayShape)) && axes.length(Axis.PATH) == length(Axis.PATH))
                .max(Comparator.comparingLong(axes -> axes.roles.stream()
                        .mapToLong(role -> 1L << (4 * OF_DELAYS.indexOf(role)))
                        .sum()));
    }

    private Axes only(List<Integer> kept) {
        return new Axes(
                kept.stream().map(shape::get).toList(),
                kept.stream().map(roles::get).toList());
    }

    private static Stream<List<Integer>> subsets(int count) {
        return IntStream.range(0, count > MAX_SEARCHED ? 0 : 1 << count)
                .mapToObj(mask -> IntStream.range(0, count)
                        .filter(bit -> ((mask >> bit) & 1) == 1)
                        .boxed()
                        .toList());
    }

    /** Returns text such as "user 4, antenna 64". */
    String text() {
        return IntStream.range(0, shape.size())
                .mapToObj(i -> roles.get(i) + " " + shape.get(i))
                .collect(Collectors.joining(", "));
    }
}

package org.isacbench.frames;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.isacbench.api.Shape;

/** An order in which a grid may have been saved: where its symbols, subcarriers, and antennas or users are. */
record AxisOrder(int symbols, int subcarriers, int others) {
    static final AxisOrder SUBCARRIERS_FIRST = new AxisOrder(1, 0, 2);

    /** Returns the end of an error about y's and the pilots' shapes: an order in which they would agree, if any. */
    static String hint(Shape received, Shape pilots) {
        return fitting(received, order -> sameGrid(order.of(received), order.of(pilots)))
                .map(order -> ". " + order.advice("y, pilots and data_power"))
                .or(() -> fitting(received, order -> sameGrid(order.of(received), pilots))
                        .filter(order -> pilots.planes() <= pilots.rows())
                        .map(order -> ". " + order.advice("y")))
                .or(() -> fitting(pilots, order -> sameGrid(received, order.of(pilots)))
                        .map(order -> ". " + order.advice("pilots and data_power")))
                .orElse("");
    }

    /** Returns the end of an error about y's shape: the order in which it has a waveform's grid, if any. */
    static String hintForWaveform(Shape received, Shape laidOut) {
        return fitting(received, order -> sameGrid(order.of(received), laidOut))
                .map(order -> ". " + order.advice("y"))
                .orElse("");
    }

    /** Of several orders that fit, the likeliest has the most subcarriers. */
    private static Optional<AxisOrder> fitting(Shape shape, Predicate<AxisOrder> fits) {
        return Stream.of(
                        SUBCARRIERS_FIRST,
                        new AxisOrder(1, 2, 0),
                        new AxisOrder(2, 1, 0),
                        new AxisOrder(0, 2, 1),
                        new AxisOrder(2, 0, 1))
                .filter(fits)
                .max(Comparator.comparingInt(order -> order.of(shape).rows()));
    }

    static boolean sameGrid(Shape first, Shape second) {
        return first.planes() == second.planes() && first.rows() == second.rows();
    }

    private Shape of(Shape saved) {
        List<Integer> lengths = List.of(saved.planes(), saved.rows(), saved.columns());
        return new Shape(lengths.get(symbols), lengths.get(subcarriers), lengths.get(others));
    }

    String advice(String arrays) {
        String[] names = new String[3];
        names[symbols] = "symbols";
        names[subcarriers] = "subcarriers";
        names[others] = arrays.startsWith("y") ? "antennas" : "users";
        return "If the axes are " + String.join(" x ", names) + ", reorder " + arrays + " with permute(x, ["
                + (symbols + 1) + " " + (subcarriers + 1) + " " + (others + 1) + "]) or x.transpose(" + symbols + ", "
                + subcarriers + ", " + others + ")";
    }
}

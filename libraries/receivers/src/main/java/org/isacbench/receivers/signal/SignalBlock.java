package org.isacbench.receivers.signal;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.receivers.paths.Observation;

/**
 * Resource elements on which the same users send. A slot is one subcarrier over the symbols in which its data powers
 * are the same; every slot of a block has equally many symbols. The standard frame has a block for each user's pilots
 * and one for the data. In an {@link Observation#overTime} of a varying channel, a slot is one resource element.
 *
 * @param users the senders; a user's place in this array is its stream
 * @param band the slots' subcarriers
 * @param symbolIndex the OFDM symbol of [repeat][slot]
 * @param received antennas × slots, for each repeat
 * @param pilots streams × slots, for each repeat
 * @param dataStd the data's standard deviation at [stream][slot]
 */
public record SignalBlock(
        int[] users,
        Band band,
        int[][] symbolIndex,
        List<ComplexMatrix> received,
        List<ComplexMatrix> pilots,
        double[][] dataStd,
        boolean hasPilots,
        boolean hasData) {
    public int streams() {
        return users.length;
    }

    public int slots() {
        return band.size();
    }

    public int repeats() {
        return received.size();
    }

    /** Returns a user's stream, or a negative number if it is silent here. */
    public int streamOf(int user) {
        return Arrays.binarySearch(users, user);
    }

    /** Returns the block of some of the slots. */
    public SignalBlock select(int[] slots) {
        UnaryOperator<ComplexMatrix> columns = matrix -> new ComplexMatrix(
                matrix.rows(), slots.length, row -> matrix.row(row).select(slots));
        return new SignalBlock(
                users,
                band.select(slots),
                Arrays.stream(symbolIndex)
                        .map(row -> Arrays.stream(slots).map(i -> row[i]).toArray())
                        .toArray(int[][]::new),
                received.stream().map(columns).toList(),
                pilots.stream().map(columns).toList(),
                Arrays.stream(dataStd)
                        .map(row ->
                                Arrays.stream(slots).mapToDouble(i -> row[i]).toArray())
                        .toArray(double[][]::new),
                hasPilots,
                hasData);
    }

    /** Returns a block for each repeat. */
    public Stream<SignalBlock> byRepeat() {
        return IntStream.range(0, repeats())
                .mapToObj(t -> new SignalBlock(
                        users,
                        band,
                        new int[][] {symbolIndex[t]},
                        List.of(received.get(t)),
                        List.of(pilots.get(t)),
                        dataStd,
                        hasPilots,
                        hasData));
    }

    /** Returns this block with its data, if any, counted as noise. */
    public SignalBlock withoutData() {
        return new SignalBlock(
                users, band, symbolIndex, received, pilots, new double[streams()][slots()], hasPilots, false);
    }
}

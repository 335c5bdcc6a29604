package org.isacbench.receivers.grid;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.RealCholesky;
import org.isacbench.receivers.signal.SignalBlock;

/**
 * One symbol of a {@link ReceivedGrid} in which somebody sends.
 *
 * @param block with one repeat, and a stream for every user
 * @param elements the number of resource elements in use
 */
public record OfdmSymbol(SignalBlock block, int elements) {
    /** Returns some symbols side by side, as one. */
    static OfdmSymbol joined(List<OfdmSymbol> symbols) {
        SignalBlock first = symbols.get(0).block;
        int[] columns = IntStream.range(0, symbols.size() * first.slots())
                .map(i -> i % first.slots())
                .toArray();
        int[] indices = symbols.stream()
                .flatMapToInt(symbol -> IntStream.of(symbol.block.symbolIndex()[0]))
                .toArray();
        return new OfdmSymbol(
                new SignalBlock(
                        first.users(),
                        first.band().select(columns),
                        new int[][] {indices},
                        List.of(ComplexMatrix.sideBySide(
                                symbols.stream().map(OfdmSymbol::received).toList())),
                        List.of(ComplexMatrix.sideBySide(
                                symbols.stream().map(OfdmSymbol::pilots).toList())),
                        first.select(columns).dataStd(),
                        first.hasPilots(),
                        first.hasData()),
                symbols.stream().mapToInt(OfdmSymbol::elements).sum());
    }

    /** Tells whether another symbol has the same data powers, and pilots only if this one has. */
    boolean isLike(OfdmSymbol other) {
        return hasPilots() == other.hasPilots() && Arrays.deepEquals(block.dataStd(), other.block.dataStd());
    }

    /** Returns its place in the frame. */
    public int index() {
        return block.symbolIndex()[0][0];
    }

    /** Returns antennas × columns, 0 where nobody sends. */
    public ComplexMatrix received() {
        return block.received().get(0);
    }

    /** Returns users × columns. */
    public ComplexMatrix pilots() {
        return block.pilots().get(0);
    }

    public boolean hasPilots() {
        return block.hasPilots();
    }

    public boolean hasData() {
        return block.hasData();
    }

    /** Returns the expected energy of a user's pilots and data. */
    public double energySent(int user) {
        double[] dataStd = block.dataStd()[user];
        return pilots().row(user).energy() + RealCholesky.dot(dataStd, dataStd);
    }

    double energySent() {
        return IntStream.range(0, block.streams()).mapToDouble(this::energySent).sum();
    }

    /** Returns the power of all users' data in one column. */
    public double dataPower(int column) {
        double sum = 0;
        for (double[] dataStd : block.dataStd()) {
            sum += dataStd[column] * dataStd[column];
        }
        return sum;
    }
}

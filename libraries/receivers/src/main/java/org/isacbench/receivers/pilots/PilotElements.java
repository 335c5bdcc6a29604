package org.isacbench.receivers.pilots;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.receivers.signal.SignalBlock;

/** The resource elements that hold anybody's pilot, side by side in the order of their blocks. */
public final class PilotElements {
    private record Run(SignalBlock block, int repeat, int[] slots) {}

    private final int[] symbols;
    private final int[] subcarriers;
    private final double[] dataPowers;
    private final ComplexMatrix pilots;
    private final ComplexMatrix received;
    private final int[][] byUser;

    /** Gathers the pilots of some blocks, of which there must be at least one. */
    public PilotElements(List<SignalBlock> blocks, int users) {
        List<Run> runs = new ArrayList<>();
        for (SignalBlock block : blocks) {
            for (int t = 0; block.hasPilots() && t < block.repeats(); t++) {
                ComplexMatrix sent = block.pilots().get(t);
                runs.add(new Run(block, t, positive(sent.dotColumns(sent).re)));
            }
        }
        int size = runs.stream().mapToInt(run -> run.slots.length).sum();
        symbols = new int[size];
        subcarriers = new int[size];
        dataPowers = new double[size];
        pilots = new ComplexMatrix(users, size);
        received = new ComplexMatrix(blocks.get(0).received().get(0).rows(), size);
        int first = 0;
        for (Run run : runs) {
            gather(run, first);
            first += run.slots.length;
        }
        byUser = new int[users][];
        Arrays.setAll(byUser, user -> positive(energies(user)));
    }

    private static int[] positive(double[] values) {
        return IntStream.range(0, values.length).filter(i -> values[i] > 0).toArray();
    }

    private void gather(Run run, int first) {
        SignalBlock block = run.block;
        for (int i = 0; i < run.slots.length; i++) {
            symbols[first + i] = block.symbolIndex()[run.repeat][run.slots[i]];
            subcarriers[first + i] = block.band().subcarrier(run.slots[i]);
            for (double[] dataStd : block.dataStd()) {
                dataPowers[first + i] += dataStd[run.slots[i]] * dataStd[run.slots[i]];
            }
        }
        for (int s = 0; s < block.streams(); s++) {
            copy(block.pilots().get(run.repeat).row(s), run.slots, pilots.row(block.users()[s]), first);
        }
        for (int m = 0; m < received.rows(); m++) {
            copy(block.received().get(run.repeat).row(m), run.slots, received.row(m), first);
        }
    }

    private static void copy(ComplexVector from, int[] slots, ComplexVector to, int first) {
        for (int i = 0; i < slots.length; i++) {
            to.re[first + i] = from.re[slots[i]];
            to.im[first + i] = from.im[slots[i]];
        }
    }

    public int size() {
        return symbols.length;
    }

    public int users() {
        return pilots.rows();
    }

    /** Returns each element's OFDM symbol. Like the other arrays here, it is not a copy. */
    public int[] symbols() {
        return symbols;
    }

    public int[] subcarriers() {
        return subcarriers;
    }

    /** Returns the power of all users' data on top of each element. */
    public double[] dataPowers() {
        return dataPowers;
    }

    /** Returns users × elements. */
    public ComplexMatrix pilots() {
        return pilots;
    }

    /** Returns antennas × elements. */
    public ComplexMatrix received() {
        return received;
    }

    /** Returns the elements that hold a user's pilots. */
    public int[] of(int user) {
        return byUser[user];
    }

    /** Returns the energy of a user's pilot on each element. */
    public double[] energies(int user) {
        double[] energies = new double[size()];
        pilots.row(user).addEnergiesTo(energies, 1);
        return energies;
    }

    /** Returns the other users that have a pilot on one of a user's elements. */
    public int[] sharing(int user) {
        return IntStream.range(0, users())
                .filter(other -> other != user
                        && Arrays.stream(byUser[user])
                                .anyMatch(e -> pilots.row(other).energy(e) > 0))
                .toArray();
    }

    /** Returns conj(a user's pilot) · (what a beam receives) on each element. The beam has a weight for each antenna. */
    public ComplexVector matched(int user, ComplexVector beam) {
        return new ComplexVector(size()).addConjugateProduct(pilots.row(user), received.combineRows(beam.conjugate()));
    }
}

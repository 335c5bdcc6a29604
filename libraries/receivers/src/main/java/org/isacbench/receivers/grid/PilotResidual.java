package org.isacbench.receivers.grid;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.isacbench.numerics.linear.ComplexMatrix;

/**
 * What some channels leave unexplained on the pilots.
 *
 * @param byElement the energy on each of the grid's {@link ReceivedGrid#pilotElements}, summed over the antennas
 */
public record PilotResidual(ReceivedGrid grid, double[] byElement) {
    public static PilotResidual of(ReceivedGrid grid, List<? extends ChannelBelief> channels) {
        return left(
                grid,
                grid.pilotSymbols().stream()
                        .map(symbol -> {
                            ComplexMatrix rest = symbol.received().copy();
                            for (int user = 0; user < grid.users(); user++) {
                                ComplexMatrix response = channels.get(user).response(symbol.index());
                                rest.addScaled(
                                        -1,
                                        response.timesColumns(symbol.pilots().row(user)));
                            }
                            return rest;
                        })
                        .toList());
    }

    /** Takes the residual of each symbol with pilots, as antennas × columns. */
    public static PilotResidual left(ReceivedGrid grid, List<ComplexMatrix> residuals) {
        DoubleStream.Builder energies = DoubleStream.builder();
        List<OfdmSymbol> symbols = grid.pilotSymbols();
        for (int t = 0; t < symbols.size(); t++) {
            double[] sent = symbols.get(t).pilots().dotColumns(symbols.get(t).pilots()).re;
            double[] left = residuals.get(t).dotColumns(residuals.get(t)).re;
            IntStream.range(0, sent.length).filter(i -> sent[i] > 0).forEach(i -> energies.add(left[i]));
        }
        return new PilotResidual(grid, energies.build().toArray());
    }

    /** Returns the energy on the pilots that lie under no data. */
    public double energy() {
        return clear(IntStream.range(0, byElement.length))
                .mapToDouble(e -> byElement[e])
                .sum();
    }

    /** Returns the number of complex samples in that energy. */
    public double samples() {
        return (double) grid.antennas()
                * clear(IntStream.range(0, byElement.length)).count();
    }

    /** Returns the energy on those of a user's pilots that lie under no data. */
    public double energy(int user) {
        return clear(Arrays.stream(grid.pilotElements().of(user)))
                .mapToDouble(e -> byElement[e])
                .sum();
    }

    private IntStream clear(IntStream elements) {
        double[] dataPowers = grid.pilotElements().dataPowers();
        return elements.filter(e -> dataPowers[e] == 0);
    }
}

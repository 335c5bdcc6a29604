package org.isacbench.receivers.grid;

import java.util.List;
import org.isacbench.numerics.linear.ComplexMatrix;

/** What some channels leave unexplained on the pilots that lie under no data. */
public record PilotResidual(double energy, double samples) {
    public static PilotResidual of(ReceivedGrid grid, List<? extends ChannelBelief> channels) {
        double energy = 0;
        double samples = 0;
        for (OfdmSymbol symbol : grid.pilotSymbols()) {
            ComplexMatrix rest = symbol.received().copy();
            for (int user = 0; user < grid.users(); user++) {
                rest.addScaled(
                        -1,
                        channels.get(user)
                                .response(symbol.index())
                                .timesColumns(symbol.pilots().row(user)));
            }
            double[] sent = symbol.pilots().dotColumns(symbol.pilots()).re;
            double[] left = rest.dotColumns(rest).re;
            for (int i = 0; i < sent.length; i++) {
                if (sent[i] > 0 && symbol.dataPower(i) == 0) {
                    energy += left[i];
                    samples += grid.antennas();
                }
            }
        }
        return new PilotResidual(energy, samples);
    }
}

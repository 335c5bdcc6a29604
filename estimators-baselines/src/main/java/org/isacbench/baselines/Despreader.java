package org.isacbench.baselines;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexCholesky;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.receivers.grid.DelayGrid;
import org.isacbench.receivers.grid.OfdmSymbol;
import org.isacbench.receivers.grid.ReceivedGrid;
import org.isacbench.receivers.grid.ReceivedPower;

/**
 * Least-squares samples of a user's channel. Each comes from the fewest neighbouring pilots that tell the user from
 * those who share them, with every channel taken as constant there but for the phase slope of its strongest delay.
 */
final class Despreader {
    /** Pilots this near are always averaged in pairs, in frequency and in time, as DM-RS receivers do. */
    private static final int NEIGHBOUR = 2;
    /** Pilots tell a user apart once the others raise its noise by no more than this factor. */
    private static final double MOST_NOISE_RISE = 2;
    /** Keeps the solution finite where users send the same pilots; their channels are then shared out evenly. */
    private static final double RIDGE = 1e-9;

    private final ReceivedGrid grid;
    private final DelayGrid delays;
    private final int[] anchors;
    private final ReceivedPower power;

    /**
     * The channel at one place, without its phase slope.
     *
     * @param noiseGain the error's variance over the noise's
     */
    record Sample(double subcarrier, ComplexVector channel, double noiseGain) {}

    /** The samples, by rising subcarrier, from symbols that count as one instant. */
    record Occasion(double symbol, List<Sample> samples) {}

    Despreader(ReceivedGrid grid, DelayGrid delays, int[] anchors, ReceivedPower power) {
        this.grid = grid;
        this.delays = delays;
        this.anchors = anchors;
        this.power = power;
    }

    /** Returns one occasion for a constant channel, and none for a user without pilots. */
    List<Occasion> occasionsOf(int user) {
        List<OfdmSymbol> own = grid.pilotSymbols().stream()
                .filter(symbol -> symbol.pilots().row(user).energy() > 0)
                .toList();
        List<Occasion> occasions = new ArrayList<>();
        for (int from = 0, to; from < own.size(); from = to) {
            to = grid.varies() ? endOfOccasion(own, from, user) : own.size();
            List<OfdmSymbol> symbols = own.subList(from, to);
            occasions.add(new Occasion(
                    symbols.stream().mapToInt(OfdmSymbol::index).average().orElseThrow(), samples(symbols, user)));
        }
        return occasions;
    }

    private int endOfOccasion(List<OfdmSymbol> own, int from, int user) {
        int to = from + 1;
        if (to < own.size() && own.get(to).index() == own.get(from).index() + 1) {
            to++;
        }
        while (to < own.size() && !separates(own.subList(from, to), user)) {
            to++;
        }
        return to < own.size() && !separates(own.subList(to, own.size()), user) ? own.size() : to;
    }

    private boolean separates(List<OfdmSymbol> symbols, int user) {
        Equations all = new Equations(user);
        IntStream.of(columns(symbols, user)).forEach(column -> all.add(symbols, column));
        return all.separates();
    }

    private int[] columns(List<OfdmSymbol> symbols, int user) {
        return IntStream.range(0, grid.width())
                .filter(i -> symbols.stream()
                        .anyMatch(symbol -> symbol.pilots().row(user).energy(i) > 0))
                .toArray();
    }

    private List<Sample> samples(List<OfdmSymbol> symbols, int user) {
        int[] columns = columns(symbols, user);
        List<Equations> groups = new ArrayList<>();
        Equations open = new Equations(user);
        int first = 0;
        for (int i = 0; i < columns.length; i++) {
            open.add(symbols, columns[i]);
            boolean awaitsPair = i == first
                    && i + 1 < columns.length
                    && grid.subcarrier(columns[i + 1]) - grid.subcarrier(columns[i]) <= NEIGHBOUR;
            if (!awaitsPair && open.separates()) {
                groups.add(open);
                open = new Equations(user);
                first = i + 1;
            }
        }
        if (groups.isEmpty()) {
            groups.add(open);
        } else {
            for (int i = first; i < columns.length; i++) {
                groups.get(groups.size() - 1).add(symbols, columns[i]);
            }
        }
        return groups.stream().map(Equations::solve).toList();
    }

    /** The normal equations for all users' channels from some of one user's pilot elements. */
    private final class Equations {
        private final int user;
        private final ComplexMatrix gram = new ComplexMatrix(grid.users(), grid.users());
        private final ComplexMatrix matched = new ComplexMatrix(grid.users(), grid.antennas());
        private double moment;

        Equations(int user) {
            this.user = user;
        }

        void add(List<OfdmSymbol> symbols, int column) {
            for (OfdmSymbol symbol : symbols) {
                if (symbol.pilots().row(user).energy(column) > 0) {
                    // Data on top of a pilot are further noise.
                    double weight = power.noiseVariance()
                            / (power.noiseVariance() + power.channelPower() * symbol.dataPower(column));
                    ComplexVector sent = new ComplexVector(grid.users());
                    for (int k = 0; k < grid.users(); k++) {
                        sent.set(
                                k,
                                symbol.pilots()
                                        .get(k, column)
                                        .times(delays.phasor(anchors[k], grid.subcarrier(column))));
                    }
                    ComplexVector received = symbol.received().column(column);
                    for (int k = 0; k < grid.users(); k++) {
                        Complex factor = sent.get(k).conjugate().times(weight);
                        gram.row(k).addScaled(factor, sent);
                        matched.row(k).addScaled(factor, received);
                    }
                    moment += weight * sent.energy(user) * grid.subcarrier(column);
                }
            }
        }

        private double energy() {
            return gram.get(user, user).re();
        }

        private ComplexVector inverseRow() {
            return new ComplexCholesky(gram.copy().addToDiagonal(k -> RIDGE * energy()))
                    .solve(new ComplexVector(grid.users()).set(user, Complex.ONE))
                    .conjugate();
        }

        boolean separates() {
            return inverseRow().re[user] * energy() <= MOST_NOISE_RISE;
        }

        Sample solve() {
            ComplexVector row = inverseRow();
            return new Sample(moment / energy(), matched.combineRows(row), row.re[user]);
        }
    }
}

package org.isacbench.baselines;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.HermitianEigen;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.numerics.linear.RealCholesky;
import org.isacbench.receivers.grid.ChannelBelief;
import org.isacbench.receivers.grid.OfdmSymbol;
import org.isacbench.receivers.grid.ReceivedGrid;

/**
 * One user's channel as a sum of products of modes in time, space and frequency, whose gains are white a priori. Gains
 * are (time mode · space modes + space mode) × frequency mode. Signals are antennas × columns for each pilot symbol.
 */
final class ModalChannel {
    private final ReceivedGrid grid;
    private final List<OfdmSymbol> symbols;
    private final Axis time;
    private final Axis space;
    private final Axis frequency;
    private final ComplexVector flight;
    /** The grid's columns that have a pilot of this user. */
    private final int[] columns;

    private final ComplexMatrix atPilots;
    private final List<ComplexVector> pilots;
    private final double pilotEnergy;

    /**
     * Modes as rows, turned to be orthogonal under some weights.
     *
     * @param information each mode's weighted energy
     */
    record Axis(ComplexMatrix modes, double[] information) {
        static Axis of(ComplexMatrix modes, double[] weights) {
            HermitianEigen eigen = HermitianEigen.of(
                    modes.dotRows(modes.timesColumns(new ComplexVector(weights, new double[weights.length]))));
            return new Axis(
                    eigen.leading(modes.rows()).times(modes),
                    Arrays.stream(eigen.values())
                            .map(value -> Math.max(0, value))
                            .toArray());
        }

        int size() {
            return information.length;
        }
    }

    /**
     * Takes the weights of the pilots' energy as a product of one in time and one in frequency, as for DM-RS it is.
     *
     * @param noiseShares for each pilot symbol and column, the noise's share of all that disturbs a pilot
     * @param turn does what {@link Axis#of} does
     */
    ModalChannel(
            ReceivedGrid grid,
            ChannelCovariances model,
            int user,
            List<double[]> noiseShares,
            BiFunction<ComplexMatrix, double[], Axis> turn) {
        this.grid = grid;
        symbols = grid.pilotSymbols();
        flight = model.flight(grid.frame(), user);
        double[] bySymbol = new double[grid.frame().symbols()];
        double[] bySubcarrier = new double[grid.frame().subcarriers()];
        for (int t = 0; t < symbols.size(); t++) {
            for (int i = 0; i < grid.width(); i++) {
                double weight = symbols.get(t).pilots().row(user).energy(i)
                        * noiseShares.get(t)[i];
                bySymbol[symbols.get(t).index()] += weight;
                bySubcarrier[grid.subcarrier(i)] += weight;
            }
        }
        pilotEnergy = Arrays.stream(bySymbol).sum();
        ChannelCovariances.Modes modes = model.users().get(user);
        time = Axis.of(
                grid.varies()
                        ? modes.time()
                        : new ComplexMatrix(
                                1,
                                bySymbol.length,
                                row -> new ComplexVector(ones(bySymbol.length), new double[bySymbol.length])),
                bySymbol);
        space = new Axis(
                modes.space(),
                IntStream.range(0, modes.space().rows())
                        .mapToDouble(s -> modes.space().row(s).energy())
                        .toArray());
        frequency = turn.apply(modes.frequency(), bySubcarrier);
        columns = IntStream.range(0, grid.width())
                .filter(i -> bySubcarrier[grid.subcarrier(i)] > 0)
                .toArray();
        atPilots = frequencyModes(Arrays.stream(columns).map(grid::subcarrier).toArray());
        pilots = symbols.stream()
                .map(symbol -> symbol.pilots().row(user).select(columns))
                .toList();
    }

    private static double[] ones(int length) {
        double[] ones = new double[length];
        Arrays.fill(ones, 1);
        return ones;
    }

    private ComplexMatrix frequencyModes(int[] subcarriers) {
        ComplexVector factors = flight.select(subcarriers);
        return new ComplexMatrix(
                frequency.size(),
                subcarriers.length,
                r -> frequency.modes.row(r).select(subcarriers).times(factors));
    }

    ComplexMatrix zeros() {
        return new ComplexMatrix(time.size() * space.size(), frequency.size());
    }

    /** Returns antennas × frequency modes. */
    private ComplexMatrix inSymbol(ComplexMatrix gains, int symbol) {
        ComplexMatrix sum = new ComplexMatrix(space.size(), frequency.size());
        for (int row = 0; row < gains.rows(); row++) {
            sum.row(row % space.size()).addScaled(time.modes.get(row / space.size(), symbol), gains.row(row));
        }
        return ComplexMatrix.product(space.modes, MatrixForm.TRANSPOSE, sum, MatrixForm.PLAIN);
    }

    /** Adds this user's pilots through the channel that has these gains. */
    void addReceived(ComplexMatrix gains, List<ComplexMatrix> signals) {
        int[] antennas = IntStream.range(0, grid.antennas()).toArray();
        for (int t = 0; t < symbols.size() && columns.length > 0; t++) {
            signals.get(t)
                    .addAt(
                            antennas,
                            columns,
                            inSymbol(gains, symbols.get(t).index())
                                    .times(atPilots)
                                    .timesColumns(pilots.get(t)));
        }
    }

    /** Is the adjoint of {@link #addReceived}. */
    ComplexMatrix matched(List<ComplexMatrix> signals) {
        ComplexMatrix gains = zeros();
        for (int t = 0; t < symbols.size() && columns.length > 0; t++) {
            ComplexMatrix signal = signals.get(t);
            ComplexMatrix despread = new ComplexMatrix(
                            grid.antennas(), columns.length, m -> signal.row(m).select(columns))
                    .timesColumns(pilots.get(t).conjugate());
            ComplexMatrix modal = ComplexMatrix.product(
                    space.modes,
                    MatrixForm.CONJUGATE,
                    ComplexMatrix.product(despread, MatrixForm.PLAIN, atPilots, MatrixForm.ADJOINT),
                    MatrixForm.PLAIN);
            for (int row = 0; row < gains.rows(); row++) {
                gains.row(row)
                        .addScaled(
                                time.modes
                                        .get(row / space.size(), symbols.get(t).index())
                                        .conjugate(),
                                modal.row(row % space.size()));
            }
        }
        return gains;
    }

    /** Returns each gain's posterior variance over the noise's, were this user alone. The ridge is noise over power. */
    List<double[]> variances(double ridge) {
        List<double[]> rows = new ArrayList<>();
        for (double inTime : time.information) {
            for (double inSpace : space.information) {
                double factor = pilotEnergy > 0 ? inTime * inSpace / pilotEnergy : 0;
                rows.add(Arrays.stream(frequency.information)
                        .map(value -> 1 / (factor * value + ridge))
                        .toArray());
            }
        }
        return rows;
    }

    /** Returns the number of gains that the pilots decide. */
    double freedom(double ridge) {
        return variances(ridge).stream()
                .flatMapToDouble(Arrays::stream)
                .map(variance -> 1 - ridge * variance)
                .sum();
    }

    /** Returns what gives the channel in any symbol, as antennas × all the frame's subcarriers. */
    IntFunction<ComplexMatrix> fullResponse(ComplexMatrix gains) {
        ComplexMatrix modes = frequency.modes.timesColumns(flight);
        return symbol -> inSymbol(gains, symbol).times(modes);
    }

    ChannelBelief belief(ComplexMatrix gains, double noiseVariance, double ridge) {
        ComplexMatrix modes = frequencyModes(
                IntStream.range(0, grid.width()).map(grid::subcarrier).toArray());
        double[] powers = IntStream.range(0, modes.rows())
                .mapToDouble(r -> noiseVariance * modes.row(r).energy() / grid.width())
                .toArray();
        double[] errors = variances(ridge).stream()
                .mapToDouble(row -> RealCholesky.dot(row, powers))
                .toArray();
        return new ChannelBelief() {
            @Override
            public ComplexMatrix response(int symbol) {
                return inSymbol(gains, symbol).times(modes);
            }

            @Override
            public ComplexMatrix errorCovariance(int symbol) {
                double[] bySpace = new double[space.size()];
                for (int row = 0; row < errors.length; row++) {
                    bySpace[row % space.size()] +=
                            errors[row] * time.modes.row(row / space.size()).energy(symbol);
                }
                ComplexMatrix weighted = new ComplexMatrix(
                        space.size(),
                        grid.antennas(),
                        s -> space.modes.row(s).conjugate().scale(bySpace[s]));
                return ComplexMatrix.product(space.modes, MatrixForm.TRANSPOSE, weighted, MatrixForm.PLAIN);
            }
        };
    }
}

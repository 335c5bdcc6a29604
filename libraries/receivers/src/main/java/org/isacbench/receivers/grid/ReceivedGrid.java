package org.isacbench.receivers.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.api.Capability;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Frame;
import org.isacbench.api.InvalidInputException;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.receivers.pilots.PilotElements;
import org.isacbench.receivers.signal.Band;
import org.isacbench.receivers.signal.DelayGrid;
import org.isacbench.receivers.signal.DopplerBasis;
import org.isacbench.receivers.signal.SignalBlock;
import org.jspecify.annotations.Nullable;

/**
 * A frame symbol by symbol, on the subcarriers that anybody uses, and divided by {@link #scale} so that no receiver
 * depends on the received level. In each matrix a column is one of those subcarriers.
 */
public final class ReceivedGrid {
    /** The least noise that is assumed, 60 dB below the received power. Near taps could not be solved for with less. */
    public static final double LEAST_NOISE = 1e-6;

    private final Frame frame;
    private final int[] subcarriers;
    private final Band band;
    private final List<OfdmSymbol> symbols = new ArrayList<>();
    private final double scale;
    private @Nullable PilotElements pilotElements;
    private @Nullable DelayGrid delays;
    private @Nullable DopplerBasis dopplerBasis;
    private @Nullable ReceivedPower power;

    public ReceivedGrid(Frame frame) {
        this.frame = frame;
        subcarriers = IntStream.range(0, frame.subcarriers())
                .filter(n -> IntStream.range(0, frame.symbols()).anyMatch(t -> isUsed(t, n)))
                .toArray();
        band = new Band(subcarriers, 0, frame.subcarrierSpacingHz());
        double received = 0;
        double sent = 0;
        for (int t = 0; t < frame.symbols(); t++) {
            OfdmSymbol symbol = gather(t);
            if (symbol.elements() > 0) {
                symbols.add(symbol);
                received += symbol.received().energy();
                sent += symbol.energySent();
            }
        }
        scale = Math.sqrt(received / (antennas() * sent));
        if (scale > 0) {
            symbols.forEach(symbol -> symbol.received().scale(1 / scale));
        }
    }

    /** Returns a new matrix of antennas × columns. */
    public ComplexMatrix zeros() {
        return new ComplexMatrix(antennas(), width());
    }

    private boolean isUsed(int t, int n) {
        for (int user = 0; user < frame.users(); user++) {
            if (frame.hasData(t, n, user) || frame.hasPilot(t, n, user)) {
                return true;
            }
        }
        return false;
    }

    private OfdmSymbol gather(int t) {
        ComplexMatrix received = columns(frame.received(), t, 1);
        ComplexMatrix pilots = columns(frame.pilots(), t, 1);
        double[][] dataStd = new double[users()][width()];
        int elements = 0;
        boolean hasData = false;
        for (int i = 0; i < width(); i++) {
            for (int user = 0; user < users(); user++) {
                dataStd[user][i] = Math.sqrt(frame.dataPower().get(t, subcarriers[i], user));
                hasData |= dataStd[user][i] > 0;
            }
            if (isUsed(t, subcarriers[i])) {
                elements++;
            } else {
                for (int m = 0; m < antennas(); m++) {
                    received.row(m).set(i, Complex.ZERO);
                }
            }
        }
        int[] index = new int[width()];
        Arrays.fill(index, t);
        SignalBlock block = new SignalBlock(
                IntStream.range(0, users()).toArray(),
                band,
                new int[][] {index},
                List.of(received),
                List.of(pilots),
                dataStd,
                pilots.energy() > 0,
                hasData);
        return new OfdmSymbol(block, elements);
    }

    /** Returns one plane of a cube whose rows are subcarriers, transposed to this grid's layout and times a factor. */
    public ComplexMatrix columns(ComplexCube cube, int plane, double factor) {
        ComplexMatrix matrix = new ComplexMatrix(cube.shape().columns(), width());
        ComplexVector line = new ComplexVector(matrix.rows());
        for (int i = 0; i < width(); i++) {
            cube.copyRow(plane, subcarriers[i], line.re, line.im);
            for (int row = 0; row < line.length(); row++) {
                matrix.row(row).re[i] = factor * line.re[row];
                matrix.row(row).im[i] = factor * line.im[row];
            }
        }
        return matrix;
    }

    /** Refuses a frame without any pilot: its data fix neither a user's phase nor which user is which. */
    public void requirePilots() {
        if (symbols.stream().noneMatch(OfdmSymbol::hasPilots)) {
            throw new InvalidInputException("pilots is all 0, but this estimator needs pilots; give each user some");
        }
    }

    public Frame frame() {
        return frame;
    }

    public int users() {
        return frame.users();
    }

    public int antennas() {
        return frame.antennas();
    }

    /** Returns the number of subcarriers in use. */
    public int width() {
        return subcarriers.length;
    }

    /** Returns the subcarrier of a column. */
    public int subcarrier(int column) {
        return subcarriers[column];
    }

    public List<OfdmSymbol> symbols() {
        return symbols;
    }

    public List<OfdmSymbol> pilotSymbols() {
        return symbols.stream().filter(OfdmSymbol::hasPilots).toList();
    }

    /** Returns the subcarriers on which a user sends. */
    public Band bandOf(int user) {
        double[] sent = energySent(user);
        return band.select(IntStream.range(0, width()).filter(i -> sent[i] > 0).toArray());
    }

    /** Returns the expected energy of a user's pilots and data in each column. */
    public double[] energySent(int user) {
        double[] energies = new double[width()];
        for (OfdmSymbol symbol : symbols) {
            symbol.pilots().row(user).addEnergiesTo(energies, 1);
            double[] dataStd = symbol.block().dataStd()[user];
            for (int i = 0; i < energies.length; i++) {
                energies[i] += dataStd[i] * dataStd[i];
            }
        }
        return energies;
    }

    /** Returns the number of complex samples in use in the symbols that carry data. */
    public double dataSamples() {
        return (double) antennas()
                * symbols.stream()
                        .filter(OfdmSymbol::hasData)
                        .mapToInt(OfdmSymbol::elements)
                        .sum();
    }

    public List<SignalBlock> blocks() {
        return symbols.stream().map(OfdmSymbol::block).toList();
    }

    public PilotElements pilotElements() {
        if (pilotElements == null) {
            pilotElements = new PilotElements(blocks(), users());
        }
        return pilotElements;
    }

    public DelayGrid delays() {
        if (delays == null) {
            delays = new DelayGrid(band);
        }
        return delays;
    }

    public DopplerBasis dopplerBasis() {
        if (dopplerBasis == null) {
            dopplerBasis = new DopplerBasis(
                    frame, symbols.stream().mapToInt(OfdmSymbol::index).toArray());
        }
        return dopplerBasis;
    }

    public ReceivedPower power() {
        if (power == null) {
            power = new ReceivedPower(this);
        }
        return power;
    }

    /** Says whether the channel changes over the frame. */
    public boolean varies() {
        return frame.requires().contains(Capability.VARYING_CHANNEL);
    }

    /** Returns the factor from this grid's amplitudes to the frame's; 0 if nothing was received. */
    public double scale() {
        return scale;
    }
}

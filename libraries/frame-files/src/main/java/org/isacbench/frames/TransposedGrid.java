package org.isacbench.frames;

import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.RealCube;
import org.isacbench.api.Shape;
import org.isacbench.api.SlotLayout;

/** Looks for signs that a frame's arrays, whose shapes agree, were all saved with their axes in another order. */
final class TransposedGrid {
    /** Fewer products than these leave a coherence to chance. */
    private static final int FEWEST_PRODUCTS = 32;
    /** A second axis that is longer, with pilots in each symbol, is taken for a comb such as Wi-Fi's. */
    private static final int TWO_SLOTS = 28;

    private final ComplexCube received;
    private final ComplexCube pilots;
    private final RealCube dataPower;
    private final Shape shape;
    private final BitSet pilotSymbols = new BitSet();
    private final BitSet pilotSubcarriers = new BitSet();
    private final BitSet pilotUsers = new BitSet();

    TransposedGrid(ComplexCube received, SlotLayout layout) {
        this.received = received;
        pilots = layout.pilots();
        dataPower = layout.dataPower();
        shape = pilots.shape();
        for (int t = 0; t < shape.planes(); t++) {
            for (int n = 0; n < shape.rows(); n++) {
                for (int k = 0; k < shape.columns(); k++) {
                    if (pilots.re(t, n, k) != 0 || pilots.im(t, n, k) != 0) {
                        pilotSymbols.set(t);
                        pilotSubcarriers.set(n);
                        pilotUsers.set(k);
                    }
                }
            }
        }
    }

    /** Returns a warning, if there is a sign. A channel that is known to vary may do so faster in time. */
    Optional<String> warning(boolean varies) {
        String reading = "y is read as " + shape.planes() + " symbols x " + shape.rows() + " subcarriers x "
                + received.shape().columns() + " antennas, but ";
        int users = shape.columns();
        // With as many antennas as users, any order of the axes gives shapes that agree.
        boolean alike = users == received.shape().columns() && users > 2;
        boolean crowded = users > shape.rows() && users > pilotSymbols.cardinality() * pilotSubcarriers.cardinality();
        if (alike && (pilotUsers.cardinality() < users || crowded)) {
            return Optional.of(reading + "it then has " + users + " users, " + pilotUsers.cardinality()
                    + " of them with pilots. If its last axis is not the antennas, reorder the axes of y, pilots and "
                    + "data_power with permute or transpose");
        }
        return signOfSubcarriersFirst(varies)
                .map(sign -> reading + sign + ". " + AxisOrder.SUBCARRIERS_FIRST.advice("y, pilots and data_power"));
    }

    private Optional<String> signOfSubcarriersFirst(boolean varies) {
        double overTime = coherence(true);
        double overFrequency = coherence(false);
        if (!varies && overFrequency > 0.3 && overTime < 0.7 * overFrequency) {
            return Optional.of("the channel at its pilots then changes more over the symbols than over the "
                    + "subcarriers, and it has no max_doppler_hz");
        }
        int symbols = pilotSymbols.cardinality();
        int subcarriers = pilotSubcarriers.cardinality();
        boolean oneTone = subcarriers == 1 && shape.rows() > 1 && symbols > 2;
        boolean denserInTime = shape.planes() > shape.rows()
                && (long) symbols * shape.rows() > (long) subcarriers * shape.planes()
                && (shape.rows() <= TWO_SLOTS || symbols < shape.planes());
        boolean steadierInTime = overTime > 0.3 && overTime > overFrequency + 0.1;
        return oneTone || (denserInTime && !steadierInTime)
                ? Optional.of("its pilots then lie in " + symbols + " symbols and on only " + subcarriers
                        + " of the subcarriers")
                : Optional.empty();
    }

    /**
     * Returns how alike the channel is along one axis, from 1 for the same without noise down to 0 and below; NaN if
     * too few pilots tell. Each line's first pilot is compared with those in which the users send a multiple of it.
     */
    private double coherence(boolean overTime) {
        Products sum = new Products();
        for (int line = 0; line < (overTime ? shape.rows() : shape.planes()); line++) {
            Cell first = null;
            for (int step = 0; step < (overTime ? shape.planes() : shape.rows()); step++) {
                Cell cell = overTime ? new Cell(step, line) : new Cell(line, step);
                if (!isPurePilot(cell)) {
                    continue;
                }
                if (first == null) {
                    first = cell;
                } else {
                    sum.add(first, cell);
                }
            }
        }
        return sum.count < FEWEST_PRODUCTS ? Double.NaN : sum.alike / sum.energy;
    }

    private record Cell(int t, int n) {}

    private boolean isPurePilot(Cell cell) {
        return pilotSymbols.get(cell.t())
                && inner(pilots, cell, cell)[0] > 0
                && IntStream.range(0, shape.columns()).allMatch(k -> dataPower.get(cell.t(), cell.n(), k) == 0);
    }

    private final class Products {
        private double alike;
        private double energy;
        private long count;

        void add(Cell a, Cell b) {
            double[] sent = inner(pilots, a, b);
            double powerA = inner(pilots, a, a)[0];
            double powerB = inner(pilots, b, b)[0];
            if (sent[0] * sent[0] + sent[1] * sent[1] > 0.999 * powerA * powerB) {
                double[] got = inner(received, a, b);
                alike += (got[0] * sent[0] + got[1] * sent[1]) / (powerA * powerB);
                energy += (inner(received, a, a)[0] / powerA + inner(received, b, b)[0] / powerB) / 2;
                count += received.shape().columns();
            }
        }
    }

    /** Returns the real and imaginary part of the inner product of two cells, over the last axis. */
    private static double[] inner(ComplexCube cube, Cell a, Cell b) {
        double re = 0;
        double im = 0;
        for (int i = 0; i < cube.shape().columns(); i++) {
            double aRe = cube.re(a.t(), a.n(), i);
            double aIm = cube.im(a.t(), a.n(), i);
            re += aRe * cube.re(b.t(), b.n(), i) + aIm * cube.im(b.t(), b.n(), i);
            im += aRe * cube.im(b.t(), b.n(), i) - aIm * cube.re(b.t(), b.n(), i);
        }
        return new double[] {re, im};
    }
}

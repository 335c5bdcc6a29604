package org.isacbench.baselines;

import static org.isacbench.baselines.PilotAtoms.AXES;
import static org.isacbench.baselines.PilotAtoms.COLUMN;
import static org.isacbench.baselines.PilotAtoms.ROW;
import static org.isacbench.baselines.PilotAtoms.SUBCARRIER;
import static org.isacbench.baselines.PilotAtoms.SYMBOL;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isacbench.api.Frame;
import org.isacbench.api.Panel;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.RealCholesky;
import org.isacbench.numerics.linear.Scratch;
import org.isacbench.receivers.grid.ReceivedGrid;
import org.isacbench.receivers.pilots.PilotElements;
import org.isacbench.receivers.pilots.PilotWindow;
import org.isacbench.receivers.scan.BeamScan;
import org.isacbench.receivers.scan.DelayScan;
import org.isacbench.receivers.signal.DelayGrid;

/** Finds the place of one user's strongest path in a signal: on an oversampled grid, and then by Newton's method. */
final class PathSearch {
    /** The most that one step turns the phase at one standard deviation from the middle; about half a main lobe. */
    private static final double LONGEST_STEP = 0.5;

    private static final int MOST_HALVINGS = 4;

    /** The threshold's equation is a contraction, and settles to a thousandth in this many steps. */
    private static final int THRESHOLD_STEPS = 6;

    /** Steering this many delays takes little longer than steering one. */
    private static final int DELAYS_AT_ONCE = 16;

    private final PilotAtoms atoms;

    /** The phase steps from subcarrier to subcarrier that are tried. */
    private final double[] slopes;

    private final double[] shifts;
    private final DelayScan delayScan;
    private final BeamScan beams;
    private final Scratch scratch = new Scratch();
    private final double[] ranges;
    private final int[] axes;

    PathSearch(
            ReceivedGrid grid,
            PilotElements elements,
            PilotAtoms atoms,
            DelayGrid delays,
            PilotWindow window,
            int oversampling) {
        this.atoms = atoms;
        Frame frame = grid.frame();
        Panel panel = frame.array().panel().orElseThrow();
        int stride = window.length() == 1
                ? 1
                : Integer.highestOneBit((int) Math.max(1, Math.min(window.cell(), window.length()) / oversampling));
        slopes = IntStream.range(window.first(), window.first() + window.length())
                .filter(tap -> tap % stride == 0)
                .mapToDouble(tap -> -2 * Math.PI * tap / delays.size())
                .toArray();
        delayScan =
                new DelayScan(atoms.band(elements.subcarriers()), -2 * Math.PI * stride / delays.size(), slopes.length);
        double fastest = atoms.spread(SYMBOL) > 0 && grid.varies()
                ? Math.min(
                        Math.PI,
                        2
                                * Math.PI
                                * frame.maxDopplerHz()
                                * frame.layout().symbolDurationS().orElseThrow())
                : 0;
        int count = (int) Math.max(1, Math.ceil(oversampling * frame.symbols() * fastest / Math.PI));
        shifts = IntStream.range(0, count)
                .mapToDouble(i -> fastest * (2 * i + 1 - count) / count)
                .toArray();
        beams = new BeamScan(
                panel,
                BeamScan.grid(cosines(panel.horizontal(), oversampling), cosines(panel.vertical(), oversampling)));
        ranges = new double[] {2 * Math.PI, 2 * Math.PI, 2 * Math.PI * window.length() / delays.size(), 2 * fastest};
        axes = IntStream.range(0, AXES)
                .filter(axis -> ranges[axis] * atoms.spread(axis) > 0)
                .toArray();
    }

    /** Returns a whole period of evenly spaced cosines, end-fire included, since a path's phase steps are not bounded. */
    private static double[] cosines(int antennas, int oversampling) {
        int count = antennas > 1 ? oversampling * antennas : 1;
        return IntStream.range(0, count)
                .mapToDouble(i -> Math.IEEEremainder(2.0 * i / count, 2))
                .toArray();
    }

    PilotAtoms atoms() {
        return atoms;
    }

    /** Returns the number of complex samples that a path uses up: one for its gain, and half for each phase step. */
    double freedom() {
        return 1 + axes.length / 2.0;
    }

    /**
     * Returns the energy, in noise variances, that the best path in white noise exceeds at this rate. The expected number
     * of peaks above a level follows from Rice's formula along each axis, since the search is not bound to the grid.
     */
    double threshold(double falseAlarmRate) {
        double expectedPeaks = -Math.log1p(-falseAlarmRate);
        double level = 1;
        for (int step = 0; step < THRESHOLD_STEPS; step++) {
            double looks = 1;
            for (int axis : axes) {
                double crossings = ranges[axis] * atoms.spread(axis) * Math.sqrt(level / Math.PI);
                looks *= axis < SUBCARRIER ? crossings : 1 + crossings; // The angles wrap around, and so have no ends.
            }
            level = Math.max(1, Math.log(looks / expectedPeaks));
        }
        return level;
    }

    /** Returns the grid's place whose atom is most like the signal. */
    double[] strongest(ComplexMatrix signal) {
        double[] place = new double[AXES];
        double best = 0;
        for (double shift : shifts) {
            try (Scratch own = scratch.open()) {
                ComplexMatrix byDelay = delayScan.addTo(
                        own.matrix(signal.rows(), slopes.length),
                        signal.timesColumns(
                                atoms.signature(new double[] {0, 0, 0, shift}).conjugate()),
                        slopes[0],
                        0,
                        own);
                double[] energies = byDelay.dotColumns(byDelay).re;
                int[] order = IntStream.range(0, slopes.length)
                        .boxed()
                        .sorted(Comparator.comparingDouble(d -> -energies[d]))
                        .mapToInt(Integer::intValue)
                        .toArray();
                // No beam gathers more than a delay's energy times the antennas, which spares most delays the search.
                for (int i = 0; i < order.length && energies[order[i]] * signal.rows() > best; i += DELAYS_AT_ONCE) {
                    int[] batch = Arrays.copyOfRange(order, i, Math.min(order.length, i + DELAYS_AT_ONCE));
                    Optional<BeamScan.Peak> higher = beams.strongest(own.selectColumns(byDelay, batch), best, own);
                    if (higher.isPresent()) {
                        best = higher.get().energy();
                        place[COLUMN] = Math.PI * higher.get().direction().u();
                        place[ROW] = Math.PI * higher.get().direction().v();
                        place[SUBCARRIER] = slopes[batch[higher.get().column()]];
                        place[SYMBOL] = shift;
                    }
                }
            }
        }
        return place;
    }

    /** Moves a place by one step that does not lower its atom's likeness to the signal, and returns their inner product. */
    Complex refine(double[] place, ComplexMatrix signal) {
        PilotAtoms.Peak peak = atoms.peak(place, signal);
        double[] step = newtonStep(peak, place);
        for (int halving = 0; halving < MOST_HALVINGS; halving++) {
            double[] trial = place.clone();
            RealCholesky.addScaled(trial, Math.scalb(1.0, -halving), step, AXES);
            trial[SYMBOL] = Math.max(-ranges[SYMBOL] / 2, Math.min(ranges[SYMBOL] / 2, trial[SYMBOL]));
            Complex correlation = atoms.correlate(trial, signal);
            if (correlation.energy() >= peak.correlation().energy()) {
                System.arraycopy(trial, 0, place, 0, AXES);
                return correlation;
            }
        }
        return peak.correlation();
    }

    /** Returns Newton's step, or where the peak is not concave the step that a lone path's curvature gives. */
    private double[] newtonStep(PilotAtoms.Peak peak, double[] place) {
        double[] step = new double[AXES];
        double height = peak.correlation().energy();
        boolean atLimit = Math.abs(place[SYMBOL]) >= ranges[SYMBOL] / 2 && place[SYMBOL] * peak.gradient()[SYMBOL] > 0;
        int[] free =
                Arrays.stream(axes).filter(axis -> axis != SYMBOL || !atLimit).toArray();
        if (height == 0 || free.length == 0) {
            return step;
        }
        // In these units a lone path's curvature is the identity, if the pilots fill a rectangle.
        double[] slope = Arrays.stream(free)
                .mapToDouble(a -> peak.gradient()[a] / (2 * height * atoms.spread(a)))
                .toArray();
        double[][] curvature = Arrays.stream(free)
                .mapToObj(a -> Arrays.stream(free)
                        .mapToDouble(b -> -peak.hessian()[a][b] / (2 * height * atoms.spread(a) * atoms.spread(b)))
                        .toArray())
                .toArray(double[][]::new);
        double[] move = isDominant(curvature) ? new RealCholesky(curvature).solve(slope) : slope;
        double factor = Math.min(1, LONGEST_STEP / Math.sqrt(RealCholesky.dot(move, move)));
        for (int i = 0; i < free.length; i++) {
            step[free[i]] = factor * move[i] / atoms.spread(free[i]);
        }
        return step;
    }

    /** A symmetric matrix whose diagonal outweighs the rest of each row is positive definite. */
    private static boolean isDominant(double[][] matrix) {
        return IntStream.range(0, matrix.length)
                .allMatch(i -> 2 * matrix[i][i]
                        > Arrays.stream(matrix[i]).map(Math::abs).sum());
    }
}

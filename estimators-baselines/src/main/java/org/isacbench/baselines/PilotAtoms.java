package org.isacbench.baselines;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.isacbench.api.Panel;
import org.isacbench.api.Radio;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.RealCholesky;
import org.isacbench.receivers.pilots.PilotElements;
import org.isacbench.receivers.signal.Band;

/**
 * How one user's paths look on the frame's pilots, as antennas × pilot elements. A path's place is four phase steps in
 * radians: from one column of the panel to the next, from row to row, from subcarrier to subcarrier, and from symbol to
 * symbol. Phases count from the middle of the panel and of the user's pilots, which decouples them from the gain's.
 */
final class PilotAtoms {
    static final int COLUMN = 0;
    static final int ROW = 1;
    static final int SUBCARRIER = 2;
    static final int SYMBOL = 3;
    static final int AXES = 4;

    private final PilotElements elements;
    private final ComplexVector pilots;
    private final double pilotEnergy;
    private final double[] centres = new double[AXES];
    private final double[] spreads = new double[AXES];
    private final double[][] offsets = new double[AXES][];
    private final Band band;

    /** Makes the atoms of a user who has pilots. */
    PilotAtoms(Panel panel, PilotElements elements, int user) {
        this.elements = elements;
        pilots = elements.pilots().row(user);
        pilotEnergy = pilots.energy();
        int antennas = panel.antennas();
        setAxis(
                COLUMN,
                IntStream.range(0, antennas).map(m -> m / panel.vertical()).toArray(),
                m -> 1.0 / antennas);
        setAxis(ROW, IntStream.range(0, antennas).map(m -> m % panel.vertical()).toArray(), m -> 1.0 / antennas);
        setAxis(SUBCARRIER, elements.subcarriers(), e -> pilots.energy(e) / pilotEnergy);
        setAxis(SYMBOL, elements.symbols(), e -> pilots.energy(e) / pilotEnergy);
        band = band(elements.subcarriers());
    }

    /** Returns a band whose spacing is such that a path's delay is its phase step. */
    Band band(int[] subcarriers) {
        return new Band(subcarriers, centres[SUBCARRIER], -Radio.SPEED_OF_LIGHT / (2 * Math.PI));
    }

    private void setAxis(int axis, int[] indices, IntToDoubleFunction share) {
        double centre = IntStream.range(0, indices.length)
                .mapToDouble(i -> share.applyAsDouble(i) * indices[i])
                .sum();
        centres[axis] = centre;
        offsets[axis] =
                Arrays.stream(indices).mapToDouble(index -> index - centre).toArray();
        boolean varies = IntStream.range(0, indices.length)
                        .filter(i -> share.applyAsDouble(i) > 0)
                        .map(i -> indices[i])
                        .distinct()
                        .count()
                > 1;
        spreads[axis] = varies
                ? Math.sqrt(IntStream.range(0, indices.length)
                        .mapToDouble(i -> share.applyAsDouble(i) * offsets[axis][i] * offsets[axis][i])
                        .sum())
                : 0;
    }

    /** Returns the standard deviation of the index along an axis; 0 if the pilots say nothing of its phase step. */
    double spread(int axis) {
        return spreads[axis];
    }

    double centre(int axis) {
        return centres[axis];
    }

    /** Returns an atom's phasor on the frame's first antenna, subcarrier and symbol. */
    Complex atOrigin(double[] place) {
        return Complex.phasor(-RealCholesky.dot(place, centres));
    }

    /** Returns the energy of any atom. */
    double energy() {
        return pilotEnergy * offsets[COLUMN].length;
    }

    /** Returns an atom's factor for each antenna. */
    ComplexVector steering(double[] place) {
        ComplexVector steering = new ComplexVector(offsets[COLUMN].length);
        for (int m = 0; m < steering.length(); m++) {
            steering.set(m, Complex.phasor(place[COLUMN] * offsets[COLUMN][m] + place[ROW] * offsets[ROW][m]));
        }
        return steering;
    }

    /** Returns an atom's factor for each pilot element. */
    ComplexVector signature(double[] place) {
        ComplexVector turns = band.phasors(place[SUBCARRIER]);
        Complex turn = Complex.ONE;
        for (int e = 0; place[SYMBOL] != 0 && e < turns.length(); e++) {
            if (e == 0 || elements.symbols()[e] != elements.symbols()[e - 1]) {
                turn = Complex.phasor(place[SYMBOL] * offsets[SYMBOL][e]);
            }
            turns.set(e, turns.get(e).times(turn));
        }
        return turns.times(pilots);
    }

    /** Returns an atom's inner product with a signal. */
    Complex correlate(double[] place, ComplexMatrix signal) {
        return signature(place).dot(signal.combineRows(steering(place).conjugate()));
    }

    /** Adds an atom with a gain to a signal. */
    void add(double[] place, Complex gain, ComplexMatrix signal) {
        ComplexVector steering = steering(place);
        ComplexVector signature = signature(place);
        for (int m = 0; m < signal.rows(); m++) {
            signal.row(m).addScaled(gain.times(steering.get(m)), signature);
        }
    }

    /** An atom's inner product z with a signal, and the derivatives of |z|² by its place. */
    record Peak(Complex correlation, double[] gradient, double[][] hessian) {}

    Peak peak(double[] place, ComplexMatrix signal) {
        ComplexVector steering = steering(place);
        ComplexVector signature = signature(place);
        ComplexVector beam = signal.combineRows(steering.conjugate());
        ComplexVector despread = signal.dotRows(signature).conjugate();
        Complex value = signature.dot(beam);
        ComplexVector[] slopes = new ComplexVector[AXES];
        ComplexVector[] beamSlopes = new ComplexVector[SUBCARRIER];
        Complex[] first = new Complex[AXES];
        double[] gradient = new double[AXES];
        double[][] hessian = new double[AXES][AXES];
        for (int a = 0; a < AXES; a++) {
            boolean spatial = a < SUBCARRIER;
            slopes[a] = (spatial ? steering : signature).derivative(offsets[a]);
            if (spatial) {
                beamSlopes[a] = signal.combineRows(slopes[a].conjugate());
            }
            ComplexVector rest = spatial ? despread : beam;
            first[a] = slopes[a].dot(rest);
            gradient[a] = 2 * value.conjugate().times(first[a]).re();
            for (int b = 0; b <= a; b++) {
                Complex second = spatial || b >= SUBCARRIER
                        ? slopes[a].derivative(offsets[b]).dot(rest)
                        : slopes[a].dot(beamSlopes[b]);
                hessian[a][b] = 2
                        * value.conjugate()
                                .times(second)
                                .plus(first[a].conjugate().times(first[b]))
                                .re();
                hessian[b][a] = hessian[a][b];
            }
        }
        return new Peak(value, gradient, hessian);
    }
}

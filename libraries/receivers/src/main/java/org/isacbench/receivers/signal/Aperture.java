package org.isacbench.receivers.signal;

import java.util.List;
import org.isacbench.api.Direction;
import org.isacbench.api.Panel;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.Scratch;

/** The responses of a panel. */
public final class Aperture {
    private final Panel panel;
    private final double[] ratesU;
    private final double[] ratesV;

    public Aperture(Panel panel) {
        this.panel = panel;
        ratesU = new double[panel.antennas()];
        ratesV = new double[panel.antennas()];
        for (int m = 0; m < ratesU.length; m++) {
            int column = m / panel.vertical();
            ratesU[m] = Math.PI * (column - (panel.horizontal() - 1) / 2.0);
            ratesV[m] = Math.PI * (m % panel.vertical() - (panel.vertical() - 1) / 2.0);
        }
    }

    public Panel panel() {
        return panel;
    }

    public int antennas() {
        return ratesU.length;
    }

    /** Returns the distance in u from a beam's peak to its first null. */
    public double widthU() {
        return 2.0 / panel.horizontal();
    }

    public double widthV() {
        return 2.0 / panel.vertical();
    }

    /** Returns the distance between two directions in beam widths. */
    public double separation(Direction a, Direction b) {
        return Math.hypot((a.u() - b.u()) / widthU(), (a.v() - b.v()) / widthV());
    }

    /** Returns the alias of a direction whose cosines are within ±1, with 0 for one that the panel cannot see. */
    public Direction asSeen(Direction direction) {
        return new Direction(
                panel.horizontal() > 1 ? Math.IEEEremainder(direction.u(), 2) : 0,
                panel.vertical() > 1 ? Math.IEEEremainder(direction.v(), 2) : 0);
    }

    public ComplexVector steer(Direction direction) {
        return steer(direction, new ComplexVector(antennas()));
    }

    /** Overwrites a vector with the response to a direction, and returns it. */
    public ComplexVector steer(Direction direction, ComplexVector response) {
        double phase = ratesU[0] * direction.u() + ratesV[0] * direction.v();
        response.re[0] = Math.cos(phase);
        response.im[0] = Math.sin(phase);
        continueTurning(response, 1, panel.vertical(), Math.PI * direction.v());
        continueTurning(response, panel.vertical(), antennas(), Math.PI * direction.u());
        return response;
    }

    /** Sets the entries from a lag up to an end to those that lag earlier, turned by an angle. */
    private static void continueTurning(ComplexVector response, int lag, int end, double angle) {
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        for (int m = lag; m < end; m++) {
            response.re[m] = response.re[m - lag] * cos - response.im[m - lag] * sin;
            response.im[m] = response.re[m - lag] * sin + response.im[m - lag] * cos;
        }
    }

    /** Returns one response in each row. */
    public ComplexMatrix steer(List<Direction> directions) {
        return new ComplexMatrix(directions.size(), antennas(), b -> steer(directions.get(b)));
    }

    /** Returns the responses, then their derivatives by u, then those by v. */
    public ComplexMatrix withDerivatives(ComplexMatrix responses, Scratch scratch) {
        int count = responses.rows();
        return new ComplexMatrix(
                3 * count,
                antennas(),
                b -> b < count
                        ? responses.row(b)
                        : responses
                                .row(b % count)
                                .derivative(b < 2 * count ? ratesU : ratesV, scratch.vector(antennas())));
    }

    /** Returns the response of a line of antennas to a direction cosine. */
    public static ComplexVector line(int antennas, double cosine) {
        ComplexVector response = new ComplexVector(antennas);
        response.set(0, Complex.phasor(-Math.PI * cosine * (antennas - 1) / 2));
        continueTurning(response, 1, antennas, Math.PI * cosine);
        return response;
    }
}

package org.isacbench.numerics.signal;

import java.util.List;
import org.isacbench.api.Direction;
import org.isacbench.api.Panel;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;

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

    public ComplexVector steer(Direction direction) {
        ComplexVector horizontal = line(panel.horizontal(), direction.u());
        ComplexVector vertical = line(panel.vertical(), direction.v());
        ComplexVector response = new ComplexVector(antennas());
        for (int i = 0, m = 0; i < panel.horizontal(); i++) {
            for (int j = 0; j < panel.vertical(); j++, m++) {
                response.re[m] = horizontal.re[i] * vertical.re[j] - horizontal.im[i] * vertical.im[j];
                response.im[m] = horizontal.re[i] * vertical.im[j] + horizontal.im[i] * vertical.re[j];
            }
        }
        return response;
    }

    /** Returns one response in each row. */
    public ComplexMatrix steer(List<Direction> directions) {
        return new ComplexMatrix(directions.size(), antennas(), b -> steer(directions.get(b)));
    }

    /** Returns the responses, then their derivatives by u, then those by v. */
    public ComplexMatrix withDerivatives(ComplexMatrix responses) {
        int count = responses.rows();
        return new ComplexMatrix(
                3 * count,
                antennas(),
                b -> b < count
                        ? responses.row(b)
                        : responses.row(b % count).derivative(b < 2 * count ? ratesU : ratesV));
    }

    /** Returns the response of a line of antennas to a direction cosine. */
    public static ComplexVector line(int antennas, double cosine) {
        ComplexVector response = new ComplexVector(antennas);
        Complex step = Complex.phasor(Math.PI * cosine);
        Complex value = Complex.phasor(-Math.PI * cosine * (antennas - 1) / 2);
        for (int i = 0; i < antennas; i++) {
            response.set(i, value);
            value = value.times(step);
        }
        return response;
    }
}

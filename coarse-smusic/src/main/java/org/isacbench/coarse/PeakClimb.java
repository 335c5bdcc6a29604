package org.isacbench.coarse;

import java.util.function.ToDoubleFunction;
import org.isacbench.api.Direction;
import org.isacbench.receivers.signal.Aperture;

/** Moves a direction off the grid, to the top of a spectrum's peak. */
final class PeakClimb {
    private static final int ROUNDS = 3;
    private static final double FIRST_STEP_WIDTHS = 0.12;
    private static final double MOST_SINE = 0.999;

    private PeakClimb() {}

    /** Fits a parabola along each axis in turn, on ever shorter steps. */
    static Direction climb(Direction start, Aperture aperture, ToDoubleFunction<Direction> spectrum) {
        Direction best = start;
        double step = FIRST_STEP_WIDTHS;
        for (int round = 0; round < ROUNDS; round++, step /= 3) {
            if (aperture.panel().horizontal() > 1) {
                best = along(best, step * aperture.widthU(), 0, spectrum);
            }
            if (aperture.panel().vertical() > 1) {
                best = along(best, 0, step * aperture.widthV(), spectrum);
            }
        }
        return best;
    }

    private static Direction along(Direction centre, double du, double dv, ToDoubleFunction<Direction> spectrum) {
        double before = spectrum.applyAsDouble(new Direction(centre.u() - du, centre.v() - dv));
        double after = spectrum.applyAsDouble(new Direction(centre.u() + du, centre.v() + dv));
        double bend = 2 * spectrum.applyAsDouble(centre) - before - after;
        double steps =
                bend > 0 ? Math.max(-2, Math.min(2, (after - before) / (2 * bend))) : Math.signum(after - before);
        double u = centre.u() + steps * du;
        double v = centre.v() + steps * dv;
        double shrink = Math.min(1, MOST_SINE / Math.hypot(u, v));
        return new Direction(shrink * u, shrink * v);
    }
}

package org.isacbench.marginal.proposals;

import java.util.List;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.receivers.geometry.DelayWindow;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.signal.SignalBlock;

/** Finds where a cover code stops telling users apart: a path of one, late enough, has the pilots of another. */
public final class CoverCodes {
    /** Pilots that correlate more than this are confused; side lobes stay far below it. */
    private static final double ALIKE = 0.75;
    /** At this step no main lobe is missed. */
    private static final double STEP_CELLS = 0.25;

    private CoverCodes() {}

    /** Returns how far after its window's start a user's paths begin to look like another's first, up to a limit. */
    public static double spanM(Observation pilots, List<DelayWindow> windows, int user, double limitM) {
        double span = limitM;
        double step = STEP_CELLS * pilots.delayCellM();
        for (int other = 0; other < pilots.users(); other++) {
            // Users with the very same pilots are told apart by direction alone, at every delay.
            if (other != user && !confused(pilots, user, other, 0)) {
                double lead = windows.get(user).earliestM() - windows.get(other).earliestM();
                double reached = pilots.delayCellM();
                while (reached < span && !confused(pilots, user, other, lead + reached)) {
                    reached += step;
                }
                span = Math.min(span, reached);
            }
        }
        return span;
    }

    /** Tells whether a user's path has the pilots of another's path that is so much shorter. */
    private static boolean confused(Observation pilots, int user, int other, double lagM) {
        Complex overlap = Complex.ZERO;
        double own = 0;
        double others = 0;
        for (SignalBlock block : pilots.blocks()) {
            int first = block.streamOf(user);
            int second = block.streamOf(other);
            for (ComplexMatrix sent : block.pilots()) {
                own += first < 0 ? 0 : sent.row(first).energy();
                others += second < 0 ? 0 : sent.row(second).energy();
                if (first >= 0 && second >= 0) {
                    overlap = overlap.plus(
                            sent.row(first).times(block.band().phasors(lagM)).dot(sent.row(second)));
                }
            }
        }
        return overlap.energy() > ALIKE * ALIKE * own * others;
    }
}

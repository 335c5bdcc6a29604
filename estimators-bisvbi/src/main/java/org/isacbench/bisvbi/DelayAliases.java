package org.isacbench.bisvbi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.isacbench.api.Position;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.receivers.detection.GaussianDetector;
import org.isacbench.receivers.geometry.PathLink;
import org.isacbench.receivers.geometry.PathModel;
import org.isacbench.receivers.geometry.PathSource;
import org.isacbench.receivers.geometry.ScatterPoint;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.sparse.BilinearVbi;

/**
 * Chooses, by the data, among the delays that a pilot comb cannot tell apart.
 *
 * <p>The pilots give a path's delay only up to a multiple of their period. Data that are detected with the wrong multiple
 * bend to fit it, and EM then keeps it. So the data are detected from the direct paths alone, and each point moves
 * along its direction, by Eq. (6), to the alias that correlates best with what those paths leave.
 */
final class DelayAliases {
    private static final int MOST_ALIASES = 16;

    /** Noise alone moves a point about once in this many times. */
    private static final double FALSE_ALARM_ODDS = 20;

    /** No point has a path as short as the direct one, so an alias just before that gets this excess, in delay cells. */
    private static final double LEAST_EXCESS_CELLS = 0.05;

    private DelayAliases() {}

    /** Moves the points of a support that was fitted to the pilots alone, and fits its gains again. */
    static void resolve(GridState state, Observation whole) {
        PathModel fitted = state.grid().select(state.support());
        Observation pilots = state.vbi().dictionary().observation();
        List<List<PathModel.Birth>> choices = Arrays.stream(fitted.pathsByPoint())
                .map(paths -> choices(fitted, paths, pilots, whole))
                .toList();
        double[] scores = scores(
                fitted.select(fitted.paths(PathLink::isDirect))
                        .with(choices.stream().flatMap(List::stream).toList()),
                whole,
                1 / state.vbi().noisePrecision() + fitted.power(link -> !link.isDirect()));
        List<PathSource> chosen = new ArrayList<>();
        int first = 0;
        for (List<PathModel.Birth> own : choices) {
            int best = IntStream.range(first, first + own.size())
                    .reduce((a, b) -> scores[b] > scores[a] ? b : a)
                    .orElseThrow();
            // Other paths in the same direction raise every alias's score, so the losers show what chance can give.
            double losers = Arrays.stream(scores, first, first + own.size()).sum() - scores[best];
            double chance = Math.max(1, losers / Math.max(1, own.size() - 1));
            boolean clear = scores[best] - scores[first] > chance * Math.log(own.size() * FALSE_ALARM_ODDS);
            chosen.add(own.get(clear ? best - first : 0).source());
            first += own.size();
        }
        if (!chosen.equals(fitted.geometry().sources())) {
            PathModel moved = fitted.withGeometry(fitted.geometry().withPoints(chosen));
            state.moveTo(state.grid().updated(state.support(), moved));
            state.vbi().solveOn(state.support(), state.posterior().precisions());
        }
    }

    /** Returns the point of some paths and its aliases for the strongest of them, the likeliest first, with gains of 0. */
    private static List<PathModel.Birth> choices(PathModel fitted, int[] paths, Observation pilots, Observation whole) {
        PathLink strongest = fitted.links()
                .get(Arrays.stream(paths)
                        .boxed()
                        .max(Comparator.comparingDouble(fitted.gains()::energy))
                        .orElseThrow());
        PathSource point = fitted.geometry().source(strongest.point());
        Position user = fitted.geometry().user(strongest.user());
        double periodM = pilots.bandOf(strongest.user()).periodM();
        // The later half of the data's own period stands as well for delays before the direct path.
        double latestM = Math.min(whole.bandOf(strongest.user()).periodM() / 2, MOST_ALIASES * periodM);
        double cellM = whole.delayCellM();
        double ownM = point.excessM(user);
        List<PathSource> sources = new ArrayList<>(List.of(point));
        for (double excessM = (ownM + cellM) % periodM - cellM; periodM > 0 && excessM < latestM; excessM += periodM) {
            if (Math.abs(excessM - ownM) > periodM / 2) {
                // A ray beside the direct path is far likelier than one exactly a period later in the same beam.
                boolean besideDirect =
                        excessM < cellM && whole.aperture().separation(point.direction(), user.direction()) < 1;
                sources.add(
                        besideDirect ? 0 : sources.size(),
                        ScatterPoint.withExcess(
                                point.direction(), user, Math.max(excessM, LEAST_EXCESS_CELLS * cellM)));
            }
        }
        Map<Integer, Complex> gains = new HashMap<>();
        Arrays.stream(paths).forEach(p -> gains.put(fitted.links().get(p).user(), Complex.ZERO));
        return sources.stream()
                .map(source -> new PathModel.Birth(source, gains, Map.of()))
                .toList();
    }

    /** Returns the residual's energy along each point's paths, in units of the noise. */
    private static double[] scores(PathModel trial, Observation whole, double noiseVariance) {
        BilinearVbi vbi = new BilinearVbi(trial.dictionary(whole), trial.gains(), 1 / noiseVariance);
        vbi.updateData(new GaussianDetector(true));
        ComplexVector correlation = vbi.residualCorrelation().scale(vbi.noisePrecision());
        return Arrays.stream(trial.pathsByPoint())
                .mapToDouble(paths -> Arrays.stream(paths)
                        .mapToDouble(p -> correlation.energy(p) / Math.max(vbi.information(p), Double.MIN_NORMAL))
                        .sum())
                .toArray();
    }
}

package org.isacbench.bisvbi;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.isacbench.api.Panel;
import org.isacbench.api.Settings;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.receivers.geometry.PathModel;
import org.isacbench.receivers.paths.Dictionary;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.scan.BeamScan;
import org.isacbench.receivers.signal.SpatialCovariance;
import org.isacbench.receivers.sparse.BilinearVbi;

/**
 * Lets the grid follow a channel that the coarse stage's few directions cannot cover; one for each run.
 *
 * <p>By Eq. (6), a path of any direction and delay, such as a ray of a cluster or one with several bounces, is
 * equivalent to a single bounce at a virtual scatterer. The grid gets one at each significant peak of a user's
 * {@link ResidualSpectrum}. It belongs to that user alone, and is not reported as a scatterer.
 *
 * <p>The coarse grid has its turn first, because its points are shared and located. Growth begins once an iteration
 * fails to halve the residual's excess over the noise floor, and pauses while chance explains that excess.
 */
final class GridGrowth {
    private static final int ANGLE_OVERSAMPLING = 3;

    /** More would be read off a spectrum whose data and gains are out of date. */
    private static final int MOST_BIRTHS = 8;

    private final Observation whole;
    private final boolean enabled;
    private double noiseFloor = Double.NaN;
    private double lastExcess = Double.POSITIVE_INFINITY;
    private boolean begun;

    GridGrowth(Settings settings, Observation whole) {
        this.whole = whole;
        enabled = settings.get(BisvbiParameters.GROW_GRID);
    }

    /** Tells, once in each iteration, whether the grid should grow. It waits for all the signal that the run will get. */
    boolean isNeeded(GridState state, Schedule schedule) {
        if (!enabled || !schedule.hasAllItsSignal() || state.supportIsFull()) {
            return false;
        }
        if (Double.isNaN(noiseFloor)) {
            // The eigenvalues show the noise whatever the paths are.
            noiseFloor = SpatialCovariance.of(whole).noiseVariance();
        }
        BilinearVbi vbi = state.vbi();
        Observation observation = vbi.dictionary().observation();
        double excess =
                (observation.energy() + vbi.response().misfit(vbi.symbols())) / noiseFloor - observation.samples();
        boolean significant = excess > Fit.chance(observation);
        begun |= significant && excess > lastExcess / 2;
        lastExcess = excess;
        return begun && significant;
    }

    void addVirtualScatterers(GridState state) {
        BilinearVbi vbi = state.vbi();
        // A point that has just joined the support must not be found again.
        vbi.solveOn(state.support(), state.posterior().precisions());
        Observation observation = vbi.dictionary().observation();
        PathModel active = state.grid().select(state.support());
        Dictionary rays = active.dictionary(observation);
        List<List<ComplexMatrix>> residuals = rays.residuals(rays.onAntennas(active.gains()), vbi.symbols());
        BeamScan beams = beams(observation.aperture().panel());
        int room = Math.min(MOST_BIRTHS, (state.mostSupport() - rays.size()) / observation.users());
        List<PathModel.Birth> births = new ArrayList<>();
        for (int user = 0; user < observation.users(); user++) {
            if (room > 0 && observation.bandOf(user).size() > 1) {
                ResidualSpectrum spectrum = new ResidualSpectrum(
                        observation,
                        residuals,
                        vbi.symbols(),
                        user,
                        active.geometry().directDelayM(user));
                Stream.generate(() -> spectrum.takeStrongest(beams, 1 / vbi.noisePrecision()))
                        .limit(room)
                        .takeWhile(Optional::isPresent)
                        .forEach(birth -> births.add(birth.orElseThrow()));
            }
        }
        state.regrow(births);
    }

    private static BeamScan beams(Panel panel) {
        return new BeamScan(
                panel,
                BeamScan.grid(
                                BeamScan.cosines(panel.horizontal(), ANGLE_OVERSAMPLING),
                                BeamScan.cosines(panel.vertical(), ANGLE_OVERSAMPLING))
                        .stream()
                        .filter(direction -> Math.hypot(direction.u(), direction.v()) < 1)
                        .toList());
    }
}

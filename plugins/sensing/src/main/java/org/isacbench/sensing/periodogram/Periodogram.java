package org.isacbench.sensing.periodogram;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.Frame;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.JointEstimator;
import org.isacbench.api.PropagationPath;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.receivers.grid.ReceivedGrid;
import org.isacbench.sensing.scan.SearchRegion;
import org.isacbench.sensing.scan.Steering;

/**
 * The periodogram of an OFDM radar (Sturm and Wiesbeck, Proc. IEEE, 2011). For each user it seeks the peaks of
 *
 * <pre>P(τ, ν, d) = |Σ z[t,m,n]·exp(j2π·n·f0·τ)·exp(-j2π·ν·time[t])·conj(a[m](d))|²</pre>
 *
 * over delay τ, Doppler shift ν and direction d, where z is the {@link FilteredGrid} of T symbols, M antennas and N
 * subcarriers. P is the {@link RadarMap}, and the {@link PeakSearch} finds the targets in it. Only pilots are used.
 */
public final class Periodogram implements JointEstimator {
    /** A stage that may improve on one user's detections. */
    public interface Refinement {
        List<Detection> refine(SearchRegion region, ComplexMatrix sent, List<Detection> detections);
    }

    /** Beams in a resolution cell. */
    private static final double BEAMS = 3;

    private final FilteredGrid.Design design;
    private final Cfar.Design cfarDesign;
    private final double falseAlarms;

    Periodogram(FilteredGrid.Design design, Cfar.Design cfarDesign, double falseAlarms) {
        this.design = design;
        this.cfarDesign = cfarDesign;
        this.falseAlarms = falseAlarms;
    }

    @Override
    public Estimate estimate(EstimationRequest request) {
        return estimate(request, (region, sent, detections) -> detections);
    }

    public Estimate estimate(EstimationRequest request, Refinement refinement) {
        Frame frame = request.frame();
        ReceivedGrid grid = new ReceivedGrid(frame);
        Steering steering = new Steering(frame, BEAMS);
        List<PropagationPath> paths = new ArrayList<>();
        for (int user = 0; user < frame.users(); user++) {
            SearchRegion stated = SearchRegion.of(grid, user, steering, 1);
            ComplexMatrix sent = FrequencyOffset.turned(stated, pilots(grid, user));
            FilteredGrid filtered = new FilteredGrid(stated, sent, design);
            SearchRegion region = filtered.region();
            List<Detection> detections =
                    new PeakSearch(filtered, cfarDesign, falseAlarms / frame.users(), request::checkCancelled).run();
            for (Detection found : refinement.refine(region, sent, detections)) {
                if (found.isSought(region)) {
                    paths.add(found.path(region));
                }
            }
        }
        paths.sort(Comparator.comparingDouble(path -> -path.score().orElseThrow()));
        steering.warnOfAliases(paths, request::warn);
        return Estimate.partial().paths(paths).build();
    }

    private ComplexMatrix pilots(ReceivedGrid grid, int user) {
        ComplexMatrix pilots = new ComplexMatrix(
                grid.symbols().size(),
                grid.width(),
                t -> grid.symbols().get(t).pilots().row(user));
        long most = IntStream.range(0, pilots.columns())
                .mapToLong(n -> IntStream.range(0, pilots.rows())
                        .filter(t -> pilots.row(t).energy(n) > 0)
                        .count())
                .max()
                .orElse(0);
        if (most == 0) {
            throw new InvalidInputException("user " + user + " (from 0) has no pilots, and this estimator senses with"
                    + " pilots alone; if what was sent is known, give it as pilots");
        }
        if (most < 3 && design.removesClutter(grid.frame())) {
            throw new InvalidInputException("user " + user + " (from 0) has at most " + most + " pilots on a"
                    + " subcarrier, but a Doppler shift beside clutter takes 3; add pilot symbols, or use path-ml");
        }
        return pilots;
    }
}

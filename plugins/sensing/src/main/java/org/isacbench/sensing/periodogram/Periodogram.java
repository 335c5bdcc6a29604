package org.isacbench.sensing.periodogram;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.api.Direction;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.Frame;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.JointEstimator;
import org.isacbench.api.PropagationPath;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.receivers.grid.ReceivedGrid;
import org.isacbench.sensing.periodogram.Interpolation.Top;
import org.isacbench.sensing.periodogram.RadarMap.Peak;
import org.isacbench.sensing.scan.Axis;
import org.isacbench.sensing.scan.SearchRegion;
import org.isacbench.sensing.scan.Steering;

/**
 * The periodogram of an OFDM radar (Sturm and Wiesbeck, Proc. IEEE, 2011). For each user it seeks the peaks of
 *
 * <pre>P(τ, ν, d) = |Σ z[t,m,n]·exp(j2π·n·f0·τ)·exp(-j2π·ν·time[t])·conj(a[m](d))|²</pre>
 *
 * over delay τ, Doppler shift ν and direction d, where z is the {@link FilteredGrid} of T symbols, M antennas and N
 * subcarriers. Strongest first, a peak of the {@link RadarMap} is a target if its amplitude, less the {@link Sidelobes}
 * of those before it, passes the {@link Cfar} test. Only pilots are used.
 */
public final class Periodogram implements JointEstimator {
    /** A stage that may improve on one user's detections. */
    public interface Refinement {
        List<Detection> refine(SearchRegion region, ComplexMatrix sent, List<Detection> detections);
    }

    /** Beams in a resolution cell. */
    private static final double BEAMS = 3;

    /** A peak below this share of the whole map's threshold is not tested. The local one is hardly ever that low. */
    private static final double CANDIDATE = 0.45;

    /** A peak between the beams has at least about this share of the power at its top. */
    private static final double STRADDLE = 0.8;

    /** A peak beyond the limits goes before one within them only if it is this many times as strong. */
    private static final double HANDICAP = 2;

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
            for (Detection found : refinement.refine(region, sent, detect(filtered, request))) {
                if (found.isSought(region)) {
                    paths.add(found.path(region));
                }
            }
        }
        paths.sort(Comparator.comparingDouble(path -> -path.score().orElseThrow()));
        return Estimate.partial().paths(paths).build();
    }

    private ComplexMatrix pilots(ReceivedGrid grid, int user) {
        ComplexMatrix pilots = new ComplexMatrix(
                grid.symbols().size(), grid.width(), t -> grid.symbols().get(t).pilots().row(user));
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

    private List<Detection> detect(FilteredGrid filtered, EstimationRequest request) {
        SearchRegion region = filtered.region();
        double allowed = falseAlarms / request.frame().users();
        NoisePeaks noisePeaks = new NoisePeaks(filtered, request.frame().minDopplerHz(), allowed);
        Cfar cfar = new Cfar(filtered, cfarDesign, noisePeaks, allowed);
        RadarMap map = new RadarMap(filtered, cfar.delayMargin(), cfar.dopplerMargin());
        List<Peak> peaks = map.peaks(CANDIDATE * noisePeaks.level(allowed) * map.floor(), request::checkCancelled);
        peaks.sort(Comparator.comparingDouble(peak -> -peak.power() * (isNear(region, map, peak) ? HANDICAP : 1)));
        Sidelobes sidelobes = new Sidelobes(map, region.steering(), peaks);
        List<Detection> detections = new ArrayList<>();
        for (int i = 0; i < peaks.size(); i++) {
            request.checkCancelled();
            Peak peak = peaks.get(i);
            double most = Math.sqrt(peak.power() / STRADDLE) - sidelobes.amplitudeAt(i, peak.direction());
            if (most <= 0) {
                continue;
            }
            Cfar.Level level = cfar.around(map, peak);
            if (most * most <= level.threshold()) {
                continue;
            }
            Top top = Interpolation.climb(filtered, map.delayS(peak), map.dopplerHz(peak), peak.direction());
            double own = Math.sqrt(top.power()) - sidelobes.amplitudeAt(i, top.direction());
            if (own > Math.sqrt(level.threshold())) {
                sidelobes.add(top);
                Complex gain = top.gains().get(0).times(Math.sqrt((double) top.gains().length() / region.grid().antennas()));
                detections.add(new Detection(
                        top.delayS(),
                        top.dopplerHz(),
                        top.direction(),
                        gain,
                        own * own / level.noise(),
                        level.noise(),
                        level.threshold() / level.noise()));
            }
        }
        return detections;
    }

    private static boolean isNear(SearchRegion region, RadarMap map, Peak peak) {
        return Detection.isSought(region, region.delay().wrap(map.delayS(peak)), region.doppler().wrap(map.dopplerHz(peak)), 0.5);
    }
}

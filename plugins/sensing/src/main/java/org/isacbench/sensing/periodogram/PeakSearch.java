package org.isacbench.sensing.periodogram;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.sensing.periodogram.Interpolation.Top;
import org.isacbench.sensing.periodogram.RadarMap.Peak;
import org.isacbench.sensing.scan.SearchRegion;
import org.isacbench.sensing.scan.Threshold;

/**
 * Goes through the map's peaks from the strongest down. One that passes the {@link Cfar} test is a target, and is
 * cancelled with its sidelobes, as in CLEAN (Högbom, 1974). No target is fitted again. A weaker peak within a target's
 * main lobe is a remnant of it: it is grouped with the target, and its {@link Sidelobes} are blanked.
 */
final class PeakSearch {
    /** A peak below this share of the whole map's threshold is not tested. The local one is hardly ever that low. */
    private static final double CANDIDATE = 0.45;

    /** A peak between the beams has at least about this share of the power at its top. */
    private static final double STRADDLE = 0.8;

    /** A peak beyond the limits counts as this many times weaker, so that noise there is seldom cancelled. */
    private static final double HANDICAP = 3;

    /** A main lobe's radius in radians rms: one and a half cells. */
    private static final double MAIN_LOBE = 2.7;

    /** Peaks below this share of a cancelled one's power may have moved or been hidden, so the map is drawn again. */
    private static final double DEPTH = 0.03;

    private static final int MOST_SCANS = 10;

    private final FilteredGrid filtered;
    private final SearchRegion region;
    private final Cfar cfar;
    private final RadarMap map;
    private final double leastSnr;
    private final Runnable checkCancelled;
    private final List<Detection> detections = new ArrayList<>();
    private final List<Double> powers = new ArrayList<>();

    PeakSearch(FilteredGrid filtered, Cfar.Design design, double falseAlarms, Runnable checkCancelled) {
        this.filtered = filtered;
        this.checkCancelled = checkCancelled;
        region = filtered.region();
        Threshold threshold = new Threshold(region, region.grid().frame().minDopplerHz());
        double peaks = falseAlarms / GratingLobes.share(filtered, threshold.level(falseAlarms));
        leastSnr = CANDIDATE * threshold.level(peaks);
        cfar = new Cfar(filtered, design, threshold::peaksAbove, peaks);
        map = new RadarMap(filtered, cfar.delayMargin(), cfar.dopplerMargin());
    }

    /** Returns the targets, also those beside the region that leak into it. */
    List<Detection> run() {
        int before = -1;
        for (int scan = 1; scan <= MOST_SCANS && detections.size() > before; scan++) {
            before = detections.size();
            double least = leastSnr * map.floor();
            List<Peak> peaks = map.peaks(least, checkCancelled);
            peaks.removeIf(peak -> rank(peak) < least);
            peaks.sort(Comparator.comparingDouble(peak -> -rank(peak)));
            Sidelobes sidelobes = new Sidelobes(map, region.steering(), peaks);
            for (int i = 0; i < peaks.size(); i++) {
                if (scan < MOST_SCANS && powers.size() > before && rank(peaks.get(i)) < DEPTH * powers.get(before)) {
                    break;
                }
                checkCancelled.run();
                test(peaks.get(i), i, sidelobes);
            }
        }
        return detections;
    }

    private double rank(Peak peak) {
        double delayS = region.delay().wrap(map.delayS(peak));
        double dopplerHz = region.doppler().wrap(map.dopplerHz(peak));
        return peak.power() / (Detection.isSought(region, delayS, dopplerHz, 0.5) ? 1 : HANDICAP);
    }

    private void test(Peak peak, int index, Sidelobes sidelobes) {
        double most = Math.sqrt(rank(peak) / STRADDLE) - sidelobes.amplitudeAt(index, peak.direction());
        if (most <= 0 || map.powerAt(peak) < peak.power() / 2) {
            return;
        }
        Cfar.Level level = cfar.around(map, peak);
        if (most * most <= level.threshold()) {
            return;
        }
        Top top = Interpolation.climb(filtered, map.delayS(peak), map.dopplerHz(peak), peak.direction());
        double own = Math.sqrt(top.power()) - sidelobes.amplitudeAt(index, top.direction());
        if (own <= Math.sqrt(level.threshold())) {
            return;
        }
        Complex first = region.steering().response(top.direction()).get(0);
        Detection found = new Detection(
                top.delayS(),
                top.dopplerHz(),
                top.direction(),
                top.onAntennas().get(0).times(first.conjugate()),
                own * own / level.noise(),
                level.noise(),
                level.threshold() / level.noise());
        for (int i = 0; i < detections.size(); i++) {
            if (top.power() < powers.get(i) / 2 && found.distance(detections.get(i), region) < MAIN_LOBE) {
                sidelobes.add(top, powers.get(i));
                return;
            }
        }
        detections.add(found);
        powers.add(top.power());
        map.cancel(top);
    }
}

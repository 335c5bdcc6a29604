package org.isacbench.marginal.proposals;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.api.Direction;
import org.isacbench.api.Panel;
import org.isacbench.marginal.likelihood.MarginalLikelihood;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.receivers.geometry.DelayWindow;
import org.isacbench.receivers.geometry.Echo;
import org.isacbench.receivers.geometry.PathModel;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.pilots.ClockWindow;
import org.isacbench.receivers.scan.BeamScan;

/** Proposes paths private to one user, in any direction and at any delay that the subcarriers can tell apart. */
public final class EchoProposer implements SourceProposer {
    /** The longest delay searched, in delay cells; a score map costs in proportion. */
    public static final int MOST_CELLS = 256;

    /** An echo between grid directions then loses under 2 dB, and the fit recovers that. */
    private static final int OVERSAMPLING = 2;
    /** For each user. A fit costs the same for one birth or many, but many overlap. */
    private static final int MOST_AT_ONCE = 16;

    /** A path has five real unknowns; with fewer complex samples than this for each, a fit mostly follows the noise. */
    private static final int SAMPLES_PER_PATH = 8;

    private final Observation observation;
    private final BeamScan beams;
    private final List<ScoreMap.Delays> delays;
    private final double[] firstM;
    private final double threshold;
    private final int mostPaths;

    /** Prepares proposals with at least this evidence, for users who have fewer than so many paths. */
    public EchoProposer(Observation observation, List<DelayWindow> windows, double threshold, int mostPaths) {
        this.observation = observation;
        this.threshold = threshold;
        this.mostPaths = mostPaths;
        Panel panel = observation.aperture().panel();
        beams = new BeamScan(panel, PointGrid.directions(panel, OVERSAMPLING));
        // What the pilots took for the direct path may be a later one, and the data have delays to spare.
        firstM = IntStream.range(0, observation.users())
                .mapToDouble(user -> observation.hasData()
                        ? ClockWindow.of(observation, user).earliestM()
                        : windows.get(user).earliestM())
                .toArray();
        delays = IntStream.range(0, observation.users())
                .mapToObj(user -> ScoreMap.Delays.of(
                        observation, user, stepM -> (int) Math.round(spanM(observation, windows, user) / stepM)))
                .toList();
    }

    /** Returns the range of delays in which a user's echoes are sought. Only data tell a cover code's aliases apart. */
    public static double spanM(Observation observation, List<DelayWindow> windows, int user) {
        double span = spanM(observation, user);
        return observation.hasData() ? span : DelayWindow.unsharedSpanM(observation, windows, user, span);
    }

    /** Returns the range of delays that a user's densest block tells apart. */
    public static double spanM(Observation observation, int user) {
        double period = observation.blocks().stream()
                .filter(block -> block.streamOf(user) >= 0)
                .mapToDouble(block -> block.band().periodM())
                .max()
                .orElse(0);
        return Math.min(period, MOST_CELLS * observation.delayCellM());
    }

    @Override
    public List<PathModel.Birth> propose(MarginalLikelihood likelihood) {
        ScoreMap map = new ScoreMap(likelihood, beams);
        List<PathModel.Birth> births = new ArrayList<>();
        for (int user = 0; user < delays.size(); user++) {
            int limit = Math.min(
                    mostPaths,
                    observation.bandOf(user).size() * observation.aperture().antennas() / SAMPLES_PER_PATH);
            int room = Math.min(MOST_AT_ONCE, limit - likelihood.dictionary().raysOf(user).length);
            if (delays.get(user).count() > 0 && room > 0) {
                Peaks found = new Peaks(map, user, likelihood.model().geometry().directDelayM(user));
                map.scan(delays.get(user), firstM[user], found);
                double periodM = delays.get(user).count() * delays.get(user).stepM();
                PeakPicker.separated(found.peaks, room, observation, periodM)
                        .forEach(peak -> births.add(found.births.get(peak.index())));
            }
        }
        return births;
    }

    /** Collects the paths of a user that pass the threshold, and are no mere side lobes of those seen so far. */
    private final class Peaks implements ScoreMap.Visitor {
        private final List<PeakPicker.Peak> peaks = new ArrayList<>();
        private final List<PathModel.Birth> births = new ArrayList<>();
        private final ScoreMap map;
        private final int user;
        private final double directM;
        private double least = threshold;

        Peaks(ScoreMap map, int user, double directM) {
            this.map = map;
            this.user = user;
            this.directM = directM;
        }

        @Override
        public void visit(int cell, double dopplerHz, ComplexVector byDelay) {
            Direction direction = beams.direction(cell);
            double unit = map.unitOfEvidence(user, cell);
            for (int l = BeamScan.firstAbove(byDelay, 0, least * unit);
                    l < byDelay.length();
                    l = BeamScan.firstAbove(byDelay, l + 1, least * unit)) {
                double score = byDelay.energy(l) / unit;
                double delayM = firstM[user] + l * delays.get(user).stepM();
                least = Math.max(least, PeakPicker.SIDE_LOBE_SHARE * score);
                peaks.add(new PeakPicker.Peak(births.size(), direction, delayM, score));
                births.add(new PathModel.Birth(
                        new Echo(direction, delayM - directM),
                        user,
                        map.gain(user, cell, byDelay.get(l)).times(CAUTION),
                        dopplerHz));
            }
        }
    }
}

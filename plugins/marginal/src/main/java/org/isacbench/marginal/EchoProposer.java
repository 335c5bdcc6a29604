package org.isacbench.marginal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isacbench.numerics.geometry.DelayWindow;
import org.isacbench.numerics.geometry.Echo;
import org.isacbench.numerics.geometry.PathModel;
import org.isacbench.numerics.signal.Observation;

/** Proposes paths private to one user, in any direction and at any delay that the subcarriers can tell apart. */
final class EchoProposer implements SourceProposer {
    /** The longest delay searched, in delay cells; a score map costs in proportion. */
    static final int MOST_CELLS = 256;

    /** An echo between grid directions then loses under 2 dB, and the fit recovers that. */
    private static final int OVERSAMPLING = 2;
    /** For each user. A fit costs the same for one birth or many, but many overlap. */
    private static final int MOST_AT_ONCE = 16;

    private final Observation observation;
    private final BeamGrid beams;
    private final List<DelayTransform> transforms;
    private final double[] firstM;
    private final int[] counts;
    private final double threshold;
    private final int mostPaths;

    /** Prepares proposals with at least this evidence, for users who have fewer than so many paths. */
    EchoProposer(Observation observation, List<DelayWindow> windows, double threshold, int mostPaths) {
        this.observation = observation;
        this.threshold = threshold;
        this.mostPaths = mostPaths;
        beams = new BeamGrid(observation.aperture().panel(), OVERSAMPLING);
        transforms = IntStream.range(0, observation.users())
                .mapToObj(user -> new DelayTransform(observation, user))
                .toList();
        // What the pilots took for the direct path may be a later one, and the data have delays to spare.
        firstM = IntStream.range(0, observation.users())
                .mapToDouble(user -> observation.hasData()
                        ? ClockWindow.of(observation, user).earliestM()
                        : windows.get(user).earliestM())
                .toArray();
        counts = IntStream.range(0, observation.users())
                .map(user -> (int) Math.round(
                        spanM(observation, windows, user) / transforms.get(user).stepM()))
                .toArray();
    }

    /** Returns the range of lengths in which a user's echoes are sought. Only data tell a cover code's aliases apart. */
    static double spanM(Observation observation, List<DelayWindow> windows, int user) {
        double span = spanM(observation, user);
        return observation.hasData() ? span : CoverCodes.spanM(observation, windows, user, span);
    }

    /** Returns the range of lengths that a user's densest block tells apart. */
    static double spanM(Observation observation, int user) {
        double period = observation.blocks().stream()
                .filter(block -> block.streamOf(user) >= 0)
                .mapToDouble(block -> block.band().periodM())
                .max()
                .orElse(0);
        return Math.min(period, MOST_CELLS * observation.delayCellM());
    }

    @Override
    public List<PathModel.Birth> propose(MarginalLikelihood likelihood) {
        List<ScoreMap> maps = ScoreMap.of(likelihood, beams, transforms, firstM, counts);
        return IntStream.range(0, maps.size())
                .filter(user -> counts[user] > 0)
                .boxed()
                .flatMap(user -> births(likelihood, user, maps.get(user)))
                .toList();
    }

    private Stream<PathModel.Birth> births(MarginalLikelihood likelihood, int user, ScoreMap map) {
        double step = transforms.get(user).stepM();
        List<PeakPicker.Peak> peaks = new ArrayList<>();
        double least = threshold;
        for (int cell : beams.visible()) {
            if (map.mostEvidence(cell) <= least) {
                continue;
            }
            for (int l = 0; l < counts[user]; l++) {
                double score = map.evidence(cell, l);
                if (score > least) {
                    least = Math.max(least, PeakPicker.SIDE_LOBE_SHARE * score);
                    peaks.add(new PeakPicker.Peak(
                            cell * counts[user] + l, beams.direction(cell), firstM[user] + l * step, score));
                }
            }
        }
        int limit = Math.min(
                mostPaths,
                observation.bandOf(user).size() * observation.aperture().antennas() / 8);
        int room = Math.min(MOST_AT_ONCE, limit - likelihood.dictionary().raysOf(user).length);
        double direct = likelihood.model().geometry().directLengthM(user);
        return PeakPicker.separated(peaks, room, observation, counts[user] * step).stream()
                .map(peak -> new PathModel.Birth(
                        new Echo(peak.direction(), peak.lengthM() - direct),
                        user,
                        map.gain(peak.index() / counts[user], peak.index() % counts[user])
                                .times(CAUTION),
                        map.dopplerHz(peak.index() / counts[user], peak.index() % counts[user])));
    }
}

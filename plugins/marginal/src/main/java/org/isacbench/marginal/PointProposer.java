package org.isacbench.marginal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isacbench.api.Priors;
import org.isacbench.numerics.geometry.Geometry;
import org.isacbench.numerics.geometry.PathModel;
import org.isacbench.numerics.geometry.ScatterPoint;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.signal.Observation;

/** Proposes scatterers in the region, where the score summed over the users is largest. */
final class PointProposer implements SourceProposer {
    /** Finer than for echoes, since an error in direction also moves every user's delay. */
    private static final int OVERSAMPLING = 3;
    /** A point midway between two ranges then loses 0.6 dB. */
    private static final double SPACING_CELLS = 0.4;

    /** Few, since each has a path for every user, and a wrong one draws the users' timing after it. */
    private static final int MOST_AT_ONCE = 4;

    /** The region is widened by this many beam widths, since the grid's directions are not the scatterers'. */
    private static final double MARGIN_WIDTHS = 0.25;

    /** Of two points that a pilot comb cannot tell apart, the nearer in delay wins by this much for each cell. */
    private static final double DELAY_HANDICAP = 0.002;

    private record Candidate(int cell, ScatterPoint point, double excessM, double[] userExcessesM) {}

    private final Observation observation;
    private final BeamGrid beams;
    private final List<DelayTransform> transforms;
    private final List<Candidate> candidates;
    private final double threshold;

    /** Prepares proposals whose evidence, summed over users, is at least a threshold. */
    PointProposer(Observation observation, double threshold) {
        this.observation = observation;
        this.threshold = threshold;
        beams = new BeamGrid(observation.aperture().panel(), OVERSAMPLING);
        transforms = IntStream.range(0, observation.users())
                .mapToObj(user -> new DelayTransform(observation, user))
                .toList();
        double reach = Geometry.reachM(observation.frame().priors());
        candidates = Arrays.stream(beams.visible())
                .boxed()
                .flatMap(cell -> along(cell, reach))
                .toList();
    }

    private Stream<Candidate> along(int cell, double reach) {
        Priors priors = observation.frame().priors();

        Stream.Builder<Candidate> found = Stream.builder();
        for (int i = 0; i < EchoProposer.MOST_CELLS; i++) {
            double excess = (i + 0.5) * SPACING_CELLS * observation.delayCellM();
            ScatterPoint point = ScatterPoint.withExcess(
                    beams.direction(cell), priors.userPositions().get(0), excess);
            if (point.rangeM() > reach) {
                break;
            }
            if (inRegion(point, observation)) {
                found.add(new Candidate(
                        cell,
                        point,
                        excess,
                        priors.userPositions().stream()
                                .mapToDouble(point::excessM)
                                .toArray()));
            }
        }
        return found.build();
    }

    static boolean inRegion(ScatterPoint point, Observation observation) {
        double margin = MARGIN_WIDTHS
                * Math.max(
                        observation.aperture().widthU(), observation.aperture().widthV());
        return BeamGrid.isVisible(point.direction())
                && observation.frame().priors().region().distanceM(point.position()) <= margin * point.rangeM();
    }

    @Override
    public List<PathModel.Birth> propose(MarginalLikelihood likelihood) {
        int users = observation.users();
        double[] directs = IntStream.range(0, users)
                .mapToDouble(likelihood.model().geometry()::directLengthM)
                .toArray();
        int[] counts = IntStream.range(0, users)
                .map(user -> 1
                        + candidates.stream()
                                .mapToInt(candidate -> bin(candidate, user))
                                .max()
                                .orElse(0))
                .toArray();
        List<ScoreMap> maps = ScoreMap.of(likelihood, beams, transforms, directs, counts);
        List<PeakPicker.Peak> peaks = new ArrayList<>();
        for (int i = 0; i < candidates.size(); i++) {
            Candidate candidate = candidates.get(i);
            double score = 0;
            for (int user = 0; user < users; user++) {
                score += maps.get(user).evidence(candidate.cell, bin(candidate, user));
            }
            if (score > threshold) {
                peaks.add(new PeakPicker.Peak(
                        i,
                        candidate.point.direction(),
                        candidate.excessM,
                        score / (1 + DELAY_HANDICAP * candidate.excessM / observation.delayCellM())));
            }
        }
        // One user's false peaks lie at other delays in the same direction, so a direction gets one birth at a time.
        return PeakPicker.separated(peaks, MOST_AT_ONCE, observation, observation.delayCellM()).stream()
                .map(peak -> birth(candidates.get(peak.index()), maps))
                .toList();
    }

    private PathModel.Birth birth(Candidate candidate, List<ScoreMap> maps) {
        Map<Integer, Complex> gains = new HashMap<>();
        Map<Integer, Double> dopplersHz = new HashMap<>();
        for (int user = 0; user < maps.size(); user++) {
            gains.put(
                    user,
                    maps.get(user).gain(candidate.cell, bin(candidate, user)).times(CAUTION));
            dopplersHz.put(user, maps.get(user).dopplerHz(candidate.cell, bin(candidate, user)));
        }
        return new PathModel.Birth(candidate.point, gains, dopplersHz);
    }

    private int bin(Candidate candidate, int user) {
        return (int) (candidate.userExcessesM[user] / transforms.get(user).stepM() + 0.5);
    }
}

package org.isacbench.marginal.proposals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.isacbench.marginal.likelihood.MarginalLikelihood;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.receivers.geometry.PathModel;
import org.isacbench.receivers.geometry.ScatterPoint;
import org.isacbench.receivers.paths.Observation;

/** Proposes scatterers in the region, where the score summed over the users is largest. */
public final class PointProposer implements SourceProposer {
    /** Few, since each has a path for every user, and a wrong one draws the users' timing after it. */
    private static final int MOST_AT_ONCE = 4;

    /** Of two points that a pilot comb cannot tell apart, the nearer in delay wins by this much for each cell. */
    private static final double DELAY_HANDICAP = 0.002;

    private final Observation observation;
    private final PointGrid grid;
    private final List<UserScores> users = new ArrayList<>();
    private final double threshold;

    /** One user's path by each point of the grid, at its best Doppler shift, as of the latest scan. */
    private final class UserScores {
        private final int user;
        private final ScoreMap.Delays delays;
        private final int[] bins = new int[grid.size()];
        private final ComplexVector innerProducts = new ComplexVector(grid.size());
        private final double[] dopplersHz = new double[grid.size()];

        UserScores(int user) {
            this.user = user;
            delays = ScoreMap.Delays.of(observation, user, stepM -> {
                Arrays.setAll(bins, i -> (int) (grid.excessM(user, i) / stepM + 0.5));
                return 1 + Arrays.stream(bins).max().orElse(0);
            });
        }

        void addEvidence(ScoreMap map, double directM, double[] sums) {
            innerProducts.clear();
            map.scan(delays, directM, (cell, dopplerHz, byDelay) -> {
                double scale = 1 / map.unitOfEvidence(user, cell);
                for (int i = grid.firstOf(cell); i < grid.firstOf(cell + 1); i++) {
                    double rise = byDelay.energy(bins[i]) - innerProducts.energy(i);
                    if (rise > 0) {
                        sums[i] += scale * rise;
                        innerProducts.set(i, byDelay.get(bins[i]));
                        dopplersHz[i] = dopplerHz;
                    }
                }
            });
        }
    }

    /** Prepares proposals whose evidence, summed over users, is at least a threshold. */
    public PointProposer(Observation observation, PointGrid grid, double threshold) {
        this.observation = observation;
        this.grid = grid;
        this.threshold = threshold;
        for (int user = 0; user < observation.users(); user++) {
            users.add(new UserScores(user));
        }
    }

    @Override
    public List<PathModel.Birth> propose(MarginalLikelihood likelihood) {
        if (grid.size() == 0) {
            return List.of();
        }
        ScoreMap map = new ScoreMap(likelihood, grid.beams());
        double[] evidence = new double[grid.size()];
        for (UserScores scores : users) {
            scores.addEvidence(map, likelihood.model().geometry().directDelayM(scores.user), evidence);
        }
        List<PeakPicker.Peak> peaks = new ArrayList<>();
        for (int i = 0; i < evidence.length; i++) {
            if (evidence[i] > threshold) {
                double excessM = grid.excessM(0, i);
                peaks.add(new PeakPicker.Peak(
                        i,
                        grid.point(i).direction(),
                        excessM,
                        evidence[i] / (1 + DELAY_HANDICAP * excessM / observation.delayCellM())));
            }
        }
        // One user's false peaks lie at other delays in the same direction, so a direction gets one birth at a time.
        return PeakPicker.separated(peaks, MOST_AT_ONCE, observation, observation.delayCellM()).stream()
                .map(peak -> birth(peak.index(), map))
                .toList();
    }

    private PathModel.Birth birth(int index, ScoreMap map) {
        ScatterPoint point = grid.point(index);
        int cell = grid.cellOf(index);
        Map<Integer, Complex> gains = new HashMap<>();
        Map<Integer, Double> dopplersHz = new HashMap<>();
        for (UserScores scores : users) {
            gains.put(
                    scores.user,
                    map.gain(scores.user, cell, scores.innerProducts.get(index)).times(CAUTION));
            dopplersHz.put(scores.user, scores.dopplersHz[index]);
        }
        return new PathModel.Birth(point, gains, dopplersHz);
    }
}

package org.isacbench.bisvbi;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.isacbench.api.Settings;
import org.isacbench.numerics.linear.Indices;
import org.isacbench.receivers.geometry.PathModel;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.signal.SymbolPosterior;
import org.isacbench.receivers.sparse.BilinearVbi;

/**
 * The paper's Turbo-BiSVBI-M step, toward the MAP estimate of ξ in Eq. (17). It moves the points in the support, the
 * users and their clock offsets: 3 coordinates for each point and 4 for each user.
 *
 * <p>It lowers -Q(ξ) = ⟨γ⟩·⟨‖y - A(ξ, x)·α‖²⟩ - ln p(ξ), an {@link EmSurrogate}. Pruning and realignment are our additions.
 */
final class MStep {
    /** What each path adds to its point's penalty: a little more than noise alone gains from a complex unknown. */
    private static final double PATH_PENALTY = 1.5;

    private final Settings settings;
    private final EmSurrogate.Rule rule;

    MStep(Settings settings) {
        this.settings = settings;
        rule = BisvbiParameters.mStepRule(settings);
    }

    void run(GridState state, Schedule schedule) {
        // Only Gaussian data absorb a common phase and delay.
        boolean realign = settings.get(BisvbiParameters.REALIGN) && schedule.takesDataAsGaussian();
        EmSurrogate surrogate = surrogate(state); // Q, Eq. (40)
        ascend(surrogate, settings.get(BisvbiParameters.M_STEPS)); // ξ, Eq. (41)
        boolean prune = settings.get(BisvbiParameters.PRUNE);
        if (prune) {
            state.retain(Indices.select(state.support(), surrogate.prune(penalty(settings), rule)));
        }
        Observation observation = state.vbi().dictionary().observation();
        if (realign && observation.hasData()) {
            surrogate.realign();
        }
        PathModel moved = state.grid().updated(state.support(), surrogate.model());
        state.moveTo(prune ? state.home().reclaim(moved, state.support(), observation.aperture()) : moved);
        if (realign) {
            state.vbi().updateData(schedule.detector());
        }
    }

    /** Takes some steps and nothing else, for the start. */
    void refine(GridState state, int steps) {
        EmSurrogate surrogate = surrogate(state);
        ascend(surrogate, steps);
        state.moveTo(state.grid().updated(state.support(), surrogate.model()));
    }

    private EmSurrogate surrogate(GridState state) {
        BilinearVbi vbi = state.vbi();
        List<SymbolPosterior> symbols = settings.get(BisvbiParameters.M_STEP_VARIANCE)
                ? vbi.symbols()
                : vbi.symbols().stream()
                        .map(block -> SymbolPosterior.exactly(block.means()))
                        .toList();
        double[] precisions = Arrays.stream(state.support())
                .mapToDouble(p -> state.posterior().precisions()[p])
                .toArray();
        return new EmSurrogate(
                state.grid().select(state.support()),
                vbi.dictionary().observation(),
                symbols,
                vbi.noisePrecision(),
                precisions);
    }

    private void ascend(EmSurrogate surrogate, int steps) {
        for (int i = 0; i < steps; i++) {
            surrogate.step(rule);
        }
    }

    /** Returns the log-likelihood that a point must add, given its paths. */
    static ToDoubleFunction<int[]> penalty(Settings settings) {
        double pointPenalty = settings.get(BisvbiParameters.POINT_PENALTY);
        return paths -> pointPenalty + PATH_PENALTY * paths.length;
    }
}

package org.isacbench.bisvbi;

import java.util.Arrays;
import java.util.List;
import org.isacbench.api.Settings;
import org.isacbench.receivers.geometry.Pruning;
import org.isacbench.receivers.signal.Aperture;
import org.isacbench.receivers.signal.SymbolPosterior;
import org.isacbench.receivers.sparse.BilinearVbi;

/**
 * The paper's Turbo-BiSVBI-M step, toward the MAP estimate of ξ in Eq. (17). It moves the points in the support, the
 * users and their clock offsets. Realignment and pruning are our additions.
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
        if (realign && state.vbi().dictionary().observation().hasData()) {
            surrogate.realign();
        }
        if (settings.get(BisvbiParameters.PRUNE)) {
            adoptPruned(state, surrogate);
        } else {
            adopt(state, surrogate);
        }
        if (realign) {
            state.vbi().updateData(schedule.detector());
        }
    }

    /** Takes some steps and nothing else, for the start. */
    void refine(GridState state, int steps) {
        EmSurrogate surrogate = surrogate(state);
        ascend(surrogate, steps);
        adopt(state, surrogate);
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

    private static void adopt(GridState state, EmSurrogate surrogate) {
        state.moveTo(state.grid().updated(state.support(), surrogate.model()));
    }

    /** Turns off the points that the fit can do without, and returns them to the grid. */
    private void adoptPruned(GridState state, EmSurrogate surrogate) {
        double pointPenalty = settings.get(BisvbiParameters.POINT_PENALTY);
        Pruning pruning = surrogate.pruning().removePoints(paths -> pointPenalty + PATH_PENALTY * paths.length);
        int[] fitted = state.support();
        int[] kept = Arrays.stream(pruning.kept()).map(i -> fitted[i]).toArray();
        Arrays.stream(fitted)
                .filter(p -> Arrays.binarySearch(kept, p) < 0)
                .forEach(p -> state.posterior().force(p, false));
        Aperture aperture = state.vbi().dictionary().observation().aperture();
        state.setSupport(kept);
        state.moveTo(state.home().reclaim(state.grid().updated(fitted, pruning.adjusted()), kept, aperture));
    }
}

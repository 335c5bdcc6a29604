package org.isacbench.marginal.search;

import java.util.List;
import java.util.function.Consumer;
import org.isacbench.marginal.likelihood.FisherScoring;
import org.isacbench.marginal.likelihood.Penalties;
import org.isacbench.marginal.proposals.SourceProposer;
import org.isacbench.receivers.geometry.PathModel;
import org.isacbench.receivers.geometry.Pruning;

/** Grows a model by rounds of births, a fit, and deaths, for as long as its penalised cost falls. */
final class BirthDeathSearch {
    /** A search nearly always ends by itself in fewer rounds; this stops one that keeps exchanging sources. */
    static final int UNTIL_SETTLED = 12;

    /** Two Fisher matrices place births well enough to judge them, and later rounds go on fitting. */
    private static final int STEPS = 4;
    /** A gain of 1 in log-likelihood is what one complex unknown draws from noise. */
    private static final double TOLERANCE = 1;

    /** A round that only exchanges sources must gain this much for another to follow. */
    private static final double LEAST_GAIN = 3;

    /** Deaths that cost this much more than they save were misjudged, as happens between nearly parallel paths. */
    private static final double PRUNING_SLACK = 20;

    private final FisherScoring scoring;
    private final Penalties penalties;
    private final SourceProposer proposer;
    private final Consumer<FisherScoring.Fit> afterRound;

    BirthDeathSearch(
            FisherScoring scoring,
            Penalties penalties,
            SourceProposer proposer,
            Consumer<FisherScoring.Fit> afterRound) {
        this.scoring = scoring;
        this.penalties = penalties;
        this.proposer = proposer;
        this.afterRound = afterRound;
    }

    FisherScoring.Fit grow(FisherScoring.Fit start, int mostRounds, int mostSources) {
        FisherScoring.Fit best = start;
        for (int round = 0; round < mostRounds && best.model().geometry().pointCount() < mostSources; round++) {
            List<PathModel.Birth> births = proposer.propose(best.likelihood());
            if (births.isEmpty()) {
                break;
            }
            FisherScoring.Fit trial = settle(best.model().with(births), best.noiseVariance());
            double gain = penalties.score(best) - penalties.score(trial);
            boolean grew = trial.model().geometry().pointCount()
                    > best.model().geometry().pointCount();
            best = gain > 0 ? trial : best;
            afterRound.accept(best);
            if (gain < (grew ? 0 : LEAST_GAIN)) {
                break;
            }
        }
        return best;
    }

    /** Fits a model, removes the sources that do not earn their penalty, and fits again if there were any. */
    FisherScoring.Fit settle(PathModel model, double noiseVariance) {
        FisherScoring.Fit fit = scoring.fit(model, noiseVariance, STEPS, TOLERANCE);
        Pruning pruning = new Pruning(fit.model(), fit.curvature())
                .removePoints(paths -> penalties.of(fit.model(), paths) + Penalties.GAIN_COST * paths.length);
        int[] kept = pruning.kept();
        if (kept.length == fit.model().links().size()) {
            return fit;
        }
        FisherScoring.Fit pruned =
                scoring.fit(pruning.adjusted().select(kept), fit.noiseVariance(), STEPS / 2, TOLERANCE);
        return penalties.score(pruned) < penalties.score(fit) + PRUNING_SLACK ? pruned : fit;
    }
}

package org.isacbench.marginal.proposals;

import java.util.List;
import org.isacbench.marginal.likelihood.MarginalLikelihood;
import org.isacbench.receivers.geometry.PathModel;

/** Suggests sources that would explain what a model misses. */
public interface SourceProposer {
    /** The score test looks at a grid and holds the model still, so it sees only about this share of what a fit gains. */
    double SHARE = 0.75;

    /** Births start at this share of their gains, since those tried together overlap. */
    double CAUTION = 0.75;

    /** Returns births that can be tried together, best first. */
    List<PathModel.Birth> propose(MarginalLikelihood likelihood);
}

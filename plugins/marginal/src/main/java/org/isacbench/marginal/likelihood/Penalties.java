package org.isacbench.marginal.likelihood;

import java.util.Arrays;
import org.isacbench.receivers.geometry.PathModel;

/**
 * The log-likelihood that each part of a model must earn, beyond its gains' prior: about the logarithm of the number
 * of places in which noise could have imitated it.
 */
public record Penalties(double point, double path, double echo) {
    /** About what a gain at the threshold of detection costs under its prior, which score and Wald tests leave out. */
    public static final double GAIN_COST = 1;

    /** In a scene of points an echo needs this much more, which makes one from noise 150 times rarer. */
    private static final double AMONG_POINTS = 5;

    /** Returns the penalties where echoes are the exception. */
    public Penalties strict() {
        return new Penalties(point, path, echo + AMONG_POINTS);
    }

    public FisherScoring.Fit better(FisherScoring.Fit first, FisherScoring.Fit second) {
        return score(second) < score(first) ? second : first;
    }

    /** Returns the penalty of the source that these paths share. */
    public double of(PathModel model, int[] paths) {
        return model.geometry().isEcho(model.links().get(paths[0]).point()) ? echo : point + path * paths.length;
    }

    /** Returns a fit's penalised cost, by which models are compared. */
    public double score(FisherScoring.Fit fit) {
        return fit.cost()
                + Arrays.stream(fit.model().pathsByPoint())
                        .mapToDouble(paths -> of(fit.model(), paths))
                        .sum();
    }
}

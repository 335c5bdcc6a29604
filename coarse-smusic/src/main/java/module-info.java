import org.jspecify.annotations.NullMarked;

/** The coarse estimators, which choose the grid on which a joint estimator starts. */
@NullMarked
module org.isacbench.coarse {
    requires static org.jspecify;
    requires org.isacbench.api;
    requires org.isacbench.numerics;
    requires org.isacbench.receivers;

    provides org.isacbench.api.CoarseEstimatorProvider with
            org.isacbench.coarse.DeflationProvider,
            org.isacbench.coarse.ScvbiProvider,
            org.isacbench.coarse.SmusicProvider,
            org.isacbench.coarse.SmusicScvbiProvider,
            org.isacbench.coarse.StMusicCoarseProvider,
            org.isacbench.coarse.UniformGridProvider;
}

import org.jspecify.annotations.NullMarked;

/** The paper's baselines, and the estimators that a practitioner would try first. */
@NullMarked
module org.isacbench.baselines {
    requires static org.jspecify;
    requires org.isacbench.api;
    requires org.isacbench.numerics;
    requires org.isacbench.receivers;

    provides org.isacbench.api.JointEstimatorProvider with
            org.isacbench.baselines.LeastSquaresProvider,
            org.isacbench.baselines.LmmseTrainedProvider,
            org.isacbench.baselines.NompProvider,
            org.isacbench.baselines.OmpProvider,
            org.isacbench.baselines.PerfectCsiProvider,
            org.isacbench.baselines.StMusicProvider,
            org.isacbench.baselines.VbCesdProvider;
}

import org.jspecify.annotations.NullMarked;

/** What follows from the likelihood with the data integrated out. */
@NullMarked
module org.isacbench.marginal {
    requires static org.jspecify;
    requires org.isacbench.api;
    requires org.isacbench.numerics;
    requires org.isacbench.receivers;

    provides org.isacbench.api.BoundProvider with
            org.isacbench.marginal.bounds.CrbPilotsOnlyProvider,
            org.isacbench.marginal.bounds.CrbProvider;
    provides org.isacbench.api.JointEstimatorProvider with
            org.isacbench.marginal.MarginalMlProvider;
}

import org.jspecify.annotations.NullMarked;

/** An estimator in another language, as a child process. */
@NullMarked
module org.isacbench.external {
    requires static org.jspecify;
    requires org.isacbench.api;
    requires org.isacbench.arrays;
    requires org.isacbench.bridge;

    provides org.isacbench.api.JointEstimatorProvider with
            org.isacbench.external.ExternalProvider;
}

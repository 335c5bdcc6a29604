import org.jspecify.annotations.NullMarked;

/** turbo-sbl: a receiver for any frame, which needs no geometry, calibration, priors or training. */
@NullMarked
module org.isacbench.turbo {
    requires static org.jspecify;
    requires org.isacbench.api;
    requires org.isacbench.numerics;
    requires org.isacbench.receivers;

    provides org.isacbench.api.JointEstimatorProvider with
            org.isacbench.turbo.LmmseProvider,
            org.isacbench.turbo.TurboSblProvider;
}

import org.jspecify.annotations.NullMarked;

/** Sensing: estimators that answer with a list of paths, each with its delay, Doppler shift and direction. */
@NullMarked
module org.isacbench.sensing {
    requires static org.jspecify;
    requires org.isacbench.api;
    requires org.isacbench.numerics;
    requires org.isacbench.receivers;

    provides org.isacbench.api.JointEstimatorProvider with
            org.isacbench.sensing.NothingProvider,
            org.isacbench.sensing.ml.PathMlProvider,
            org.isacbench.sensing.music.MusicProvider,
            org.isacbench.sensing.periodogram.PeriodogramProvider;
}

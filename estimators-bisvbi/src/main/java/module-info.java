import org.jspecify.annotations.NullMarked;

/** EM-Turbo-BiSVBI and its variants. */
@NullMarked
module org.isacbench.bisvbi {
    requires static org.jspecify;
    requires org.isacbench.api;
    requires org.isacbench.numerics;
    requires org.isacbench.receivers;

    provides org.isacbench.api.JointEstimatorProvider with
            org.isacbench.bisvbi.EmTurboBisvbiIidProvider,
            org.isacbench.bisvbi.EmTurboBisvbiProvider,
            org.isacbench.bisvbi.EmTurboBivbiProvider,
            org.isacbench.bisvbi.GenieAidedProvider,
            org.isacbench.bisvbi.TwoStageProvider;
}

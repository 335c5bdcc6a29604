package org.isacbench.marginal;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.isacbench.api.Capability;
import org.isacbench.api.JointEstimator;
import org.isacbench.api.JointEstimatorProvider;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;
import org.isacbench.receivers.detection.DataPrior;
import org.isacbench.receivers.paths.Observation;

/** Our estimator beyond the paper; see {@link MarginalMl}. */
public final class MarginalMlProvider implements JointEstimatorProvider {
    static final Parameter<Double> POINT_PENALTY = Parameter.real(
                    "point_penalty",
                    10,
                    0,
                    1000,
                    "Log-likelihood that a scatterer must add, beyond the cost of its paths")
            .tunedOver(3, 20);
    static final Parameter<Double> ECHO_PENALTY = Parameter.real(
                    "echo_penalty",
                    0,
                    -10,
                    1000,
                    "By how much an echo's log-likelihood must exceed the logarithm of the number of resolution cells")
            .tunedOver(-4, 6);
    static final Parameter<Integer> MOST_POINTS = Parameter.integer(
            "most_points", 16, 1, 1000, "Scatterers beyond which a channel is treated as dense, and fitted by echoes");
    static final Parameter<Integer> MOST_PATHS =
            Parameter.integer("most_paths", 100, 1, 1000, "Most paths for each user; time grows with their cube");

    @Override
    public String id() {
        return "marginal-ml";
    }

    @Override
    public String description() {
        return "Fisher scoring on the likelihood with the data integrated out, over shared scatterers and private echoes";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(POINT_PENALTY, ECHO_PENALTY, MOST_POINTS, MOST_PATHS, DataPrior.PARAMETER);
    }

    @Override
    public Set<Capability> capabilities(Settings settings) {
        Set<Capability> claimed = EnumSet.of(Capability.VARYING_CHANNEL);
        claimed.addAll(Observation.CAPABILITIES);
        return claimed;
    }

    @Override
    public JointEstimator create(Settings settings) {
        return new MarginalMl(settings);
    }
}

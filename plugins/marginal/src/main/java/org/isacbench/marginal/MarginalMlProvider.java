package org.isacbench.marginal;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.isacbench.api.Capability;
import org.isacbench.api.JointEstimator;
import org.isacbench.api.JointEstimatorProvider;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;
import org.isacbench.marginal.search.ModelSearch;
import org.isacbench.receivers.detection.DataPrior;
import org.isacbench.receivers.paths.Observation;

/** Our estimator beyond the paper; see {@link MarginalMl}. */
public final class MarginalMlProvider implements JointEstimatorProvider {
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
        return List.of(
                ModelSearch.POINT_PENALTY,
                ModelSearch.ECHO_PENALTY,
                ModelSearch.MOST_POINTS,
                ModelSearch.MOST_PATHS,
                DataPrior.PARAMETER);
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

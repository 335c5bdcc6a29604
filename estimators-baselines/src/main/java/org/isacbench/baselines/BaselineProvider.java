package org.isacbench.baselines;

import java.util.Optional;
import java.util.Set;
import org.isacbench.api.Capability;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.JointEstimator;
import org.isacbench.api.JointEstimatorProvider;
import org.isacbench.api.Settings;
import org.isacbench.receivers.detection.Detector;
import org.isacbench.receivers.detection.EstimateAssembly;
import org.isacbench.receivers.detection.GaussianDetector;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.sparse.Citations;

/** What the baselines on a panel have in common: an estimate from the observation, once silence has been dealt with. */
abstract class BaselineProvider implements JointEstimatorProvider {
    static final Detector MMSE = new GaussianDetector(true);

    /** The citation of a baseline that the paper describes in one sentence. */
    static final Optional<String> RECONSTRUCTED = Optional.of(Citations.RECONSTRUCTED);

    private final String id;
    private final String description;

    BaselineProvider(String id, String description) {
        this.id = id;
        this.description = description;
    }

    abstract Estimate estimate(EstimationRequest request, Observation observation, Settings settings);

    @Override
    public String id() {
        return id;
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public Set<Capability> capabilities(Settings settings) {
        return Observation.CAPABILITIES;
    }

    @Override
    public JointEstimator create(Settings settings) {
        return request -> {
            request.checkCancelled();
            Observation observation = Observation.of(request.frame());
            if (observation.scale() == 0) {
                return EstimateAssembly.silence(request.frame());
            }
            observation.requirePilots();
            return estimate(request, observation, settings);
        };
    }
}

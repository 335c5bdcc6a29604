package org.isacbench.receivers.grid;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.isacbench.api.Capability;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.JointEstimator;
import org.isacbench.api.JointEstimatorProvider;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;
import org.isacbench.api.SideInformation;
import org.isacbench.receivers.detection.EstimateAssembly;

/** What receivers for any frame have in common: an estimate from the grid, once silence has been dealt with. */
public abstract class ReceiverProvider implements JointEstimatorProvider {
    private final String id;
    private final String description;

    protected ReceiverProvider(String id, String description) {
        this.id = id;
        this.description = description;
    }

    protected abstract Estimate estimate(EstimationRequest request, ReceivedGrid grid, Settings settings);

    @Override
    public String id() {
        return id;
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(GridDetector.DETECTOR);
    }

    @Override
    public Set<Capability> capabilities(Settings settings) {
        return EnumSet.of(
                Capability.VARYING_CHANNEL,
                Capability.ANY_GEOMETRY,
                Capability.UNKNOWN_GEOMETRY,
                Capability.NO_PRIORS,
                Capability.NO_CARRIER,
                Capability.QAM256);
    }

    @Override
    public JointEstimator create(Settings settings) {
        return request -> {
            request.checkCancelled();
            ReceivedGrid grid = new ReceivedGrid(request.frame());
            if (grid.scale() == 0) {
                return EstimateAssembly.silence(request.frame());
            }
            if (!sideInformation().contains(SideInformation.Kind.CHANNEL)) {
                grid.requirePilots();
            }
            return estimate(request, grid, settings);
        };
    }
}

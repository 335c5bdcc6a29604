package org.isacbench.baselines;

import java.util.Set;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.Settings;
import org.isacbench.api.SideInformation;
import org.isacbench.numerics.signal.EstimateAssembly;
import org.isacbench.numerics.signal.Observation;

/** The best that data detection can do. */
public final class PerfectCsiProvider extends BaselineProvider {
    public PerfectCsiProvider() {
        super("perfect-csi", "Data detection given the true channel and noise variance");
    }

    @Override
    public Set<SideInformation.Kind> sideInformation() {
        return Set.of(SideInformation.Kind.CHANNEL, SideInformation.Kind.NOISE_VARIANCE);
    }

    @Override
    Estimate estimate(EstimationRequest request, Observation observation, Settings settings) {
        SideInformation truth = request.sideInformation();
        double noise =
                Math.max(truth.noiseVariance() / (observation.scale() * observation.scale()), Observation.LEAST_NOISE);
        return EstimateAssembly.detecting(observation, truth.channel(), noise, new double[observation.users()], MMSE)
                .build();
    }
}

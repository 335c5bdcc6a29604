package org.isacbench.sensing;

import java.util.List;
import org.isacbench.api.Estimate;
import org.isacbench.api.JointEstimator;
import org.isacbench.api.Settings;

/** The empty answer: no paths and no scatterers. A detection or localisation figure means little unless it beats this. */
public final class NothingProvider extends SensingProvider {
    public NothingProvider() {
        super("nothing", "The empty answer, which every detection and localisation figure must beat");
    }

    @Override
    public JointEstimator create(Settings settings) {
        return request -> {
            request.checkCancelled();
            return Estimate.partial().paths(List.of()).scatterers(List.of()).build();
        };
    }
}

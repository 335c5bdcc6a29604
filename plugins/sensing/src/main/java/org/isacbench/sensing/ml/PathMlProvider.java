package org.isacbench.sensing.ml;

import java.util.List;
import org.isacbench.api.Estimate;
import org.isacbench.api.JointEstimator;
import org.isacbench.api.Parameter;
import org.isacbench.api.PropagationPath;
import org.isacbench.api.Settings;
import org.isacbench.receivers.grid.GridDetector;
import org.isacbench.receivers.grid.ReceivedGrid;
import org.isacbench.sensing.SensingProvider;

/**
 * Maximum likelihood over all paths at once, for the model y[t,n,:] = Σ_k x_k[t,n]·exp(j2π·f_k·t)·h_k[t,n,:] + white
 * noise of unknown variance. The symbols x are known or detected, f is a user's frequency offset, and h is a sum of
 * {@link PropagationPath}s. Where the frame states {@code min_doppler_hz}, h also holds any channel that is constant over
 * the symbols. A path's score is its log-likelihood ratio, which is about its integrated SNR.
 */
public final class PathMlProvider extends SensingProvider {
    static final Parameter<Integer> MAX_PATHS =
            Parameter.integer("max_paths", 64, 1, 1000, "The most paths that are fitted, of all users together");
    static final Parameter<Integer> MAX_ROUNDS = Parameter.integer(
            "max_rounds",
            6,
            1,
            100,
            "With unknown data or frequency offsets: the most turns of estimating them and the paths");

    public PathMlProvider() {
        super("path-ml", "Maximum likelihood over all paths at once, which senses with the unknown data too");
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(FALSE_ALARMS, MAX_PATHS, MAX_ROUNDS, GridDetector.DETECTOR);
    }

    @Override
    public JointEstimator create(Settings settings) {
        return request -> {
            request.checkCancelled();
            ReceivedGrid grid = new ReceivedGrid(request.frame());
            return grid.scale() == 0
                    ? Estimate.partial().paths(List.of()).build()
                    : new PathMl(request, grid, settings).run();
        };
    }
}

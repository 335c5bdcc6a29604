package org.isacbench.bisvbi;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isacbench.api.CoarseChoice;
import org.isacbench.api.JointEstimator;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;
import org.isacbench.receivers.sparse.Citations;

/**
 * The channel from the pilots alone, then the data. The first stage has everything that EM-Turbo-BiSVBI has except the
 * data: the same coarse grid and its growth, start, joint prior, M-step and pruning.
 *
 * <p>The model and the shapes are those of {@link EmTurboBisvbi}. The second stage detects the K symbols of each resource
 * element with the estimated M × K channel H; for Gaussian data of power 1, x = (HᴴH + σ²·I)⁻¹·Hᴴ·y. It is our
 * reconstruction of a baseline in arXiv 2502.00811.
 */
public final class TwoStageProvider extends SchemeProvider {
    private static final Parameter<Integer> ITERATIONS =
            Parameter.integer("iterations", 10, 1, 10_000, "Most EM iterations on the pilots");
    private static final Parameter<Double> POINT_PENALTY = GridParameters.pointPenalty(3);
    private static final int INNER_ITERATIONS = 3;
    private static final int GRADIENT_STEPS = 2;
    private static final double TOLERANCE = 0.01;

    public TwoStageProvider() {
        super(Scheme.TWO_STAGE, "two-stage", "SCVBI on the position grid from the pilots alone, then MMSE data");
    }

    @Override
    public Optional<String> citation() {
        return Optional.of(Citations.RECONSTRUCTED);
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(
                ITERATIONS,
                GridParameters.SUPPORT_THRESHOLD,
                GridParameters.MOST_PATHS,
                GridParameters.POINT_PROBABILITY,
                GridParameters.VISIBILITY,
                GridParameters.DIRECT_PROBABILITY,
                POINT_PENALTY);
    }

    @Override
    public Optional<CoarseChoice> defaultCoarse(Settings settings) {
        return Optional.of(CoarseChoice.of("smusic-scvbi"));
    }

    @Override
    public JointEstimator create(Settings settings) {
        Map<String, Object> all = new HashMap<>(settings.asMap());
        all.put(BisvbiParameters.INNER_ITERATIONS.name(), INNER_ITERATIONS);
        all.put(BisvbiParameters.GRADIENT_STEPS.name(), GRADIENT_STEPS);
        all.put(BisvbiParameters.TOLERANCE.name(), TOLERANCE);
        return super.create(Settings.of(BisvbiParameters.ALL, all));
    }
}

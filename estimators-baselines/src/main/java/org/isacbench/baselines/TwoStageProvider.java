package org.isacbench.baselines;

import java.util.List;
import java.util.Optional;
import org.isacbench.api.CoarseChoice;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;
import org.isacbench.numerics.geometry.Geometry;
import org.isacbench.numerics.geometry.OffsetSearch;
import org.isacbench.numerics.geometry.PathModel;
import org.isacbench.numerics.signal.Observation;
import org.isacbench.numerics.sparse.ChannelChange;
import org.isacbench.numerics.sparse.GainSolver;
import org.isacbench.numerics.sparse.GridInference;
import org.isacbench.numerics.sparse.GridParameters;
import org.isacbench.numerics.sparse.MStep;

/**
 * The channel from the pilots alone, then the data. The first stage has everything that EM-Turbo-BiSVBI has except the
 * data: the same coarse grid, start, joint prior, M-step and pruning.
 */
public final class TwoStageProvider extends BaselineProvider {
    private static final Parameter<Integer> ITERATIONS =
            Parameter.integer("iterations", 10, 1, 10_000, "Most EM iterations on the pilots");
    private static final Parameter<Double> POINT_PENALTY = GridParameters.pointPenalty(3);
    private static final int INNER_ITERATIONS = 3;
    private static final double TOLERANCE = 0.01;

    public TwoStageProvider() {
        super("two-stage", "SCVBI on the position grid from the pilots alone, then MMSE data");
    }

    @Override
    public Optional<String> citation() {
        return RECONSTRUCTED;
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
    Estimate estimate(EstimationRequest request, Observation observation, Settings settings) {
        PathModel grid = GridInference.gridOf(
                Geometry.of(request.frame().priors(), OffsetSearch.search(observation)), request.runCoarse());
        GridInference state = new GridInference(
                observation.pilotsOnly(),
                grid,
                new GridInference.Options(
                        new GainSolver(false, 2, true),
                        GridParameters.prior(settings),
                        true,
                        true,
                        settings.get(GridParameters.SUPPORT_THRESHOLD),
                        settings.get(GridParameters.MOST_PATHS),
                        MStep.Rule.GAUSS_NEWTON,
                        true,
                        settings.get(POINT_PENALTY)));
        state.start(true, 2, request::checkCancelled);
        int iterations = 0;
        boolean settled = false;
        while (!settled && iterations < settings.get(ITERATIONS)) {
            request.checkCancelled();
            ChannelChange change = new ChannelChange(state.vbi(), state.support());
            iterate(state);
            iterations++;
            settled = change.since(state.vbi(), state.support()) < TOLERANCE;
            request.reportIteration(() -> state.estimate(observation, MMSE).build());
        }
        return state.estimate(observation, MMSE).iterations(iterations).build();
    }

    private static void iterate(GridInference state) {
        state.rescalePrior();
        state.pursue(true);
        for (int i = 0; i < INNER_ITERATIONS; i++) {
            state.updateGains();
            state.updatePrecisionsAndSupportBits();
            state.updateNoise();
            state.updateSupport();
        }
        state.passMessages();
        state.refineGeometry(1, false, true);
    }
}

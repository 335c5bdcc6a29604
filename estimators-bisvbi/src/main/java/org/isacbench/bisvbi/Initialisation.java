package org.isacbench.bisvbi;

import java.util.Collections;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.Position;
import org.isacbench.api.Priors;
import org.isacbench.api.Settings;
import org.isacbench.api.SideInformation;
import org.isacbench.receivers.geometry.Geometry;
import org.isacbench.receivers.geometry.PathModel;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.pilots.DirectPath;

/** The inputs that Algorithm 1 takes for granted: the first parameters ξ, and the first support, from the pilots. */
final class Initialisation {
    private final Settings settings;
    private final Scheme scheme;
    private final Pursuit pursuit;
    private final MStep mStep;

    Initialisation(Settings settings, Scheme scheme) {
        this.settings = settings;
        this.scheme = scheme;
        pursuit = new Pursuit(scheme.sharing());
        mStep = new MStep(settings);
    }

    GridState run(EstimationRequest request, Observation whole) {
        PathModel coarse = PathModel.ofGrid(users(request, whole), request.runCoarse());
        // Without the points that no user sees, the others keep their indices when the grid grows.
        PathModel grid = coarse.select(coarse.paths(link -> true));
        scheme.gainSolver(settings).requireRoomFor(grid.links().size());
        SupportPosterior posterior = new SupportPosterior(
                ModuleB.of(settings, scheme.sharing()).marginalLogOdds(grid), BisvbiParameters.supportUpdate(settings));
        GridState state = new GridState(whole.pilotsOnly(), grid, posterior, settings.get(BisvbiParameters.MOST_PATHS));
        pursue(request, state);
        if (settings.get(BisvbiParameters.START).equals(BisvbiParameters.FROM_COARSE)) {
            coverCoarseDirections(request, state);
        }
        return state;
    }

    private void pursue(EstimationRequest request, GridState state) {
        int refiningSteps =
                settings.get(BisvbiParameters.PILOT_ROUNDS) > 0 ? 2 * settings.get(BisvbiParameters.M_STEPS) : 0;
        do {
            request.checkCancelled();
            fitSupport(state);
            if (refiningSteps > 0) {
                mStep.refine(state, refiningSteps);
                state.vbi().updateNoise();
            }
        } while (pursuit.addSignificantPoint(state));
    }

    /** The coarse stage has seen the data, so it knows directions that the pilots alone cannot confirm. */
    private void coverCoarseDirections(EstimationRequest request, GridState state) {
        while (pursuit.addPointInNewDirection(state)) {
            request.checkCancelled();
            fitSupport(state);
        }
    }

    /** Makes the support certain, and fits its gains and the noise. */
    private void fitSupport(GridState state) {
        BisvbiParameters.rates(settings).rescale(state);
        for (int p : state.support()) {
            state.posterior().force(p, true);
        }
        state.vbi().solveOn(state.support(), state.posterior().precisions());
        state.vbi().updateNoise();
    }

    private Geometry users(EstimationRequest request, Observation whole) {
        Priors priors = request.frame().priors();
        if (scheme == Scheme.GENIE_AIDED) {
            SideInformation genie = request.sideInformation();
            return Geometry.of(
                    new Priors(genie.userPositions(), Position.ORIGIN, 0, priors.region()), genie.timeOffsetsS());
        }
        return Geometry.of(
                priors,
                settings.get(BisvbiParameters.OFFSET_SEARCH)
                        ? DirectPath.offsetsS(DirectPath.of(whole))
                        : Collections.nCopies(whole.users(), 0.0));
    }
}

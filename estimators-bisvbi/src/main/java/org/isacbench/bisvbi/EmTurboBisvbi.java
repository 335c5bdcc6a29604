package org.isacbench.bisvbi;

import java.util.Collections;
import java.util.Locale;
import java.util.Optional;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.JointEstimator;
import org.isacbench.api.Position;
import org.isacbench.api.Priors;
import org.isacbench.api.Settings;
import org.isacbench.api.SideInformation;
import org.isacbench.numerics.geometry.Geometry;
import org.isacbench.numerics.geometry.OffsetSearch;
import org.isacbench.numerics.geometry.PathModel;
import org.isacbench.numerics.signal.DataPrior;
import org.isacbench.numerics.signal.Detector;
import org.isacbench.numerics.signal.EstimateAssembly;
import org.isacbench.numerics.signal.Observation;
import org.isacbench.numerics.sparse.ChannelChange;
import org.isacbench.numerics.sparse.GridInference;

/** Algorithm 1 of Liu, Xu, Xu and Caire, arXiv 2502.00811. */
final class EmTurboBisvbi implements JointEstimator {
    private final Settings settings;
    private final Scheme scheme;
    private final Detector detector;

    EmTurboBisvbi(Settings settings, Scheme scheme) {
        this.settings = settings;
        this.scheme = scheme;
        detector = BisvbiParameters.detector(settings);
    }

    @Override
    public Estimate estimate(EstimationRequest request) {
        Observation whole = Observation.of(request.frame());
        if (whole.scale() == 0) {
            return EstimateAssembly.silence(request.frame());
        }
        whole.requirePilots();
        GridInference state = start(request, whole);
        int pilotRounds =
                Math.min(settings.get(BisvbiParameters.PILOT_ROUNDS), settings.get(BisvbiParameters.ITERATIONS) - 1);
        Optional<Detector> constellation = DataPrior.constellation(whole, settings);
        int most = settings.get(BisvbiParameters.ITERATIONS);
        Detector current = detector;
        int iterations = 0;
        boolean settled = false;
        while (!settled && iterations < most) {
            request.checkCancelled();
            if (iterations == pilotRounds) {
                state.observe(whole, detector);
            }
            ChannelChange change = new ChannelChange(state.vbi(), state.support());
            iterate(state, current);
            settled = iterations++ > pilotRounds
                    && change.since(state.vbi(), state.support()) < settings.get(BisvbiParameters.TOLERANCE);
            request.reportIteration(() -> state.estimate(whole, detector).build());
            if (constellation.isPresent()
                    && current == detector
                    && (settled || iterations >= Math.max(pilotRounds + 1, most / 2))) {
                // Decisions on a channel that has not settled would lock its errors in.
                current = constellation.get();
                state.updateData(current);
                settled = false;
            }
        }
        return state.estimate(whole, detector).iterations(iterations).build();
    }

    private void iterate(GridInference state, Detector current) {
        state.rescalePrior();
        if (settings.get(BisvbiParameters.KEEP_PURSUING)) {
            state.pursue(scheme != Scheme.INDEPENDENT_PRIOR);
        }
        for (int i = 0; i < settings.get(BisvbiParameters.INNER_ITERATIONS); i++) {
            state.updateGains();
            state.updatePrecisionsAndSupportBits();
            state.updateData(current);
            state.updateNoise();
            if (settings.get(BisvbiParameters.INNER_SUPPORT_UPDATE)
                    || i == settings.get(BisvbiParameters.INNER_ITERATIONS) - 1) {
                state.updateSupport();
            }
        }
        if (scheme != Scheme.INDEPENDENT_PRIOR) {
            state.passMessages();
        }
        // Only Gaussian data absorb a common phase and delay.
        boolean realign = settings.get(BisvbiParameters.REALIGN) && current == detector;
        state.refineGeometry(settings.get(BisvbiParameters.M_STEPS), realign, settings.get(BisvbiParameters.PRUNE));
        if (realign) {
            state.updateData(detector);
        }
    }

    /** Builds the grid and finds the first support by matching pursuit on the pilots. */
    private GridInference start(EstimationRequest request, Observation whole) {
        PathModel grid = GridInference.gridOf(users(request, whole), request.runCoarse());
        if (scheme == Scheme.EXACT_INVERSE) {
            requireRoomToInvert(grid.links().size());
        }
        GridInference state = new GridInference(
                whole.pilotsOnly(), grid, BisvbiParameters.inference(settings, scheme == Scheme.EXACT_INVERSE));
        int refiningSteps =
                settings.get(BisvbiParameters.PILOT_ROUNDS) > 0 ? 2 * settings.get(BisvbiParameters.M_STEPS) : 0;
        state.start(scheme != Scheme.INDEPENDENT_PRIOR, refiningSteps, request::checkCancelled);
        if (!settings.get(BisvbiParameters.START).equals("pursuit")) {
            state.coverDirections();
        }
        state.cutToSupport(settings.get(BisvbiParameters.CUT_TO_SUPPORT));
        return state;
    }

    /** W takes 16 bytes an entry, and the pieces from which it is built up to as much again. */
    private static void requireRoomToInvert(int unknowns) {
        double neededMb = 32.0 * unknowns * unknowns / (1 << 20);
        double heapMb = (double) Runtime.getRuntime().maxMemory() / (1 << 20);
        if (neededMb > heapMb) {
            throw new InvalidInputException(String.format(
                    Locale.ROOT,
                    "the exact inverse of %d unknowns needs %.0f MB for each thread, but the heap is %.0f MB; use a smaller grid, em-turbo-bisvbi, or a larger -Xmx in JAVA_OPTS",
                    unknowns,
                    neededMb,
                    heapMb));
        }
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
                        ? OffsetSearch.search(whole)
                        : Collections.nCopies(whole.users(), 0.0));
    }
}

package org.isacbench.marginal.search;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isacbench.api.CoarseEstimate;
import org.isacbench.api.Parameter;
import org.isacbench.api.Priors;
import org.isacbench.api.Radio;
import org.isacbench.api.Settings;
import org.isacbench.marginal.aliases.Triangulation;
import org.isacbench.marginal.answer.RoundReporter;
import org.isacbench.marginal.answer.Scatterers;
import org.isacbench.marginal.likelihood.FisherScoring;
import org.isacbench.marginal.likelihood.Penalties;
import org.isacbench.marginal.proposals.EchoProposer;
import org.isacbench.receivers.geometry.DelayWindow;
import org.isacbench.receivers.geometry.Dopplers;
import org.isacbench.receivers.geometry.Geometry;
import org.isacbench.receivers.geometry.PathModel;
import org.isacbench.receivers.paths.GramMatrices;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.signal.SpatialCovariance;
import org.isacbench.receivers.signal.SymbolPosterior;

/** Finds the model that explains a frame best: point scatterers where they suffice, free echoes where they do not. */
public final class ModelSearch {
    public static final Parameter<Double> POINT_PENALTY = Parameter.real(
                    "point_penalty",
                    10,
                    0,
                    1000,
                    "Log-likelihood that a scatterer must add, beyond the cost of its paths")
            .tunedOver(3, 20);
    public static final Parameter<Double> ECHO_PENALTY = Parameter.real(
                    "echo_penalty",
                    0,
                    -10,
                    1000,
                    "By how much an echo's log-likelihood must exceed the logarithm of the number of resolution cells")
            .tunedOver(-4, 6);
    public static final Parameter<Integer> MOST_POINTS = Parameter.integer(
            "most_points", 16, 1, 1000, "Scatterers beyond which a channel is treated as dense, and fitted by echoes");
    public static final Parameter<Integer> MOST_PATHS =
            Parameter.integer("most_paths", 100, 1, 1000, "Most paths for each user; time grows with their cube");

    /** What each user's path adds to its point's penalty, since each draws some likelihood from noise. */
    private static final double PATH_PENALTY = 0.5;

    /** Echoes alone win outright when they are this much likelier than points alone; else a mixture is tried too. */
    private static final double OUTRIGHT = 300;

    /** So few echoes are exceptions in a scene of points, and no sign of a dense channel. */
    private static final int FEW_ECHOES = 2;
    /** A direct path with less of its user's power than this may be the side lobe of a stronger one. */
    private static final double CLEAR_DIRECT_SHARE = 0.25;

    private final Observation whole;
    private final List<DelayWindow> windows;
    private final Penalties penalties;
    private final PointSearch points;
    private final EchoSearch echoes;
    private final FisherScoring onPilots;

    public ModelSearch(FisherScoring scoring, Settings settings, RoundReporter rounds) {
        whole = scoring.observation();
        onPilots = scoring.on(whole.pilotsOnly());
        windows = DelayWindow.of(
                whole, SpatialCovariance.of(onPilots.observation()).noiseVariance());
        double dopplerCells = whole.varies() ? 1 + 2 * whole.frame().maxDopplerHz() / whole.dopplerCellHz() : 1;
        double cells = whole.aperture().antennas()
                * Math.max(1, EchoProposer.spanM(whole, 0) / whole.delayCellM())
                * dopplerCells;
        penalties =
                new Penalties(settings.get(POINT_PENALTY), PATH_PENALTY, Math.log(cells) + settings.get(ECHO_PENALTY));
        points = new PointSearch(scoring, penalties, settings.get(MOST_POINTS), rounds);
        echoes = new EchoSearch(scoring, penalties, windows, settings.get(MOST_PATHS), rounds);
    }

    public Penalties penalties() {
        return penalties;
    }

    public Scatterers scatterers() {
        return points.scatterers();
    }

    public FisherScoring.Fit run() {
        FisherScoring.Fit direct = directPaths();
        Optional<FisherScoring.Fit> sparse = points.from(direct).map(echoes::reanchored);
        int left = sparse.map(echoes::leftBy).orElse(Integer.MAX_VALUE);
        if (left <= FEW_ECHOES) {
            FisherScoring.Fit fit = left == 0 ? sparse.orElseThrow() : echoes.addFewTo(sparse.orElseThrow());
            return isWellTimed(fit.model()) ? fit : penalties.better(fit, located(echoes.from(direct)));
        }
        FisherScoring.Fit dense = echoes.from(direct);
        FisherScoring.Fit best = located(dense);
        if (sparse.isEmpty() || penalties.score(dense) < penalties.score(sparse.get()) - OUTRIGHT) {
            return best;
        }
        return penalties.better(echoes.addTo(sparse.get()), best);
    }

    private boolean isWellTimed(PathModel model) {
        return !new Triangulation(model, whole).retimes()
                && IntStream.range(0, whole.users())
                        .allMatch(user -> model.power(link -> link.user() == user && link.isDirect())
                                >= CLEAR_DIRECT_SHARE * model.power(link -> link.user() == user));
    }

    /** Returns the better of a fit and the points in which its rays meet. */
    private FisherScoring.Fit located(FisherScoring.Fit fit) {
        return points.from(new Triangulation(fit.model(), whole), fit.noiseVariance())
                .map(echoes::addFewTo)
                .map(found -> penalties.better(fit, found))
                .orElse(fit);
    }

    private FisherScoring.Fit directPaths() {
        Priors priors = whole.frame().priors();
        Observation pilots = onPilots.observation();
        List<Double> offsets = IntStream.range(0, whole.users())
                .mapToObj(user -> (windows.get(user).directM()
                                - priors.userPositions().get(user).rangeM())
                        / Radio.SPEED_OF_LIGHT)
                .toList();
        PathModel model = PathModel.ofGrid(Geometry.of(priors, offsets), new CoarseEstimate(List.of()))
                .withDopplers(Dopplers.atRest(whole, whole.users()));
        List<SymbolPosterior> symbols = SymbolPosterior.pilotsOf(pilots);
        double[] reciprocals = Arrays.stream(GramMatrices.columnEnergies(pilots, symbols))
                .map(energy -> energy > 0 ? 1 / energy : 0)
                .toArray();
        return onPilots.fit(
                model.withGains(model.dictionary(pilots).correlate(symbols).scale(reciprocals)), 1, 2, 0);
    }
}

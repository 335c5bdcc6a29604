package org.isacbench.marginal.answer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.isacbench.api.Direction;
import org.isacbench.api.Estimate;
import org.isacbench.api.Panel;
import org.isacbench.api.Position;
import org.isacbench.api.Radio;
import org.isacbench.marginal.likelihood.MarginalLikelihood;
import org.isacbench.marginal.likelihood.Penalties;
import org.isacbench.marginal.likelihood.PositionCovariance;
import org.isacbench.marginal.proposals.PointGrid;
import org.isacbench.marginal.timing.TimingPosterior;
import org.isacbench.numerics.linear.BlockCholesky;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.receivers.geometry.Echo;
import org.isacbench.receivers.geometry.Geometry;
import org.isacbench.receivers.geometry.PathLink;
import org.isacbench.receivers.geometry.PathModel;
import org.isacbench.receivers.geometry.PathSource;
import org.isacbench.receivers.geometry.Pruning;
import org.isacbench.receivers.geometry.ScatterPoint;
import org.isacbench.receivers.paths.DictionaryRay;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.sparse.ScattererClusters;

/**
 * Decides which of a model's sources are scatterers. The search chooses what serves the channel, which is not the same:
 *
 * <ul>
 *   <li>One user's path fits as well as an echo as by a point, so an echo may be a scatterer.
 *   <li>A source at the threshold costs the channel little if it is noise, but is a false alarm if it is reported.
 *   <li>A point between a user and the panel has nearly the same path wherever it lies on that line.
 *   <li>A point in the panel's plane has the same response on either side.
 *   <li>A mirror reflection slides along its wall from user to user, so faint points patch what one point leaves of it.
 * </ul>
 */
public final class Scatterers {
    /** What a scatterer must add beyond the logarithm of the places searched, so that noise seldom gives one. */
    private static final double MARGIN = 7;

    /** With a deviation of this share of the direct path, a 95% region spans a fifth of that path. */
    private static final double MOST_RANGE_DOUBT = 0.05;

    /** A cosine must be this many deviations short of ±1. */
    private static final double DEVIATIONS = 3;

    /** 15 dB: what a fit leaves of a source that is a tenth of a cell from its point. */
    private static final double PATCH_SHARE = 0.03;

    private final Penalties penalties;
    private final int mostPoints;

    /** Prepares for models that were searched for with these penalties, on a grid of so many places. */
    public Scatterers(Penalties search, int places, int mostPoints) {
        penalties = new Penalties(
                Math.max(search.point(), Math.log(places) + MARGIN), search.path() + Penalties.GAIN_COST, 0);
        this.mostPoints = mostPoints;
    }

    /** Adds a fit's scatterers, with covariances from the curvature that its posterior has at a model. */
    public Estimate.Builder addTo(
            Estimate.Builder answer, MarginalLikelihood fit, Function<MarginalLikelihood, double[][]> curvatureAt) {
        Observation observation = fit.observation();
        PathModel model = withEchoesAsPoints(fit.model(), observation);
        Geometry geometry = model.geometry();
        if (geometry.sources().stream().allMatch(Echo.class::isInstance)) {
            return answer.scatterers(List.of(), List.of());
        }
        double[][] curvature = curvatureAt.apply(model.equals(fit.model()) ? fit : fit.at(model));
        double[][] covariance = new BlockCholesky(curvature).inverse();
        ComplexVector gains = new ComplexVector(model.links().size());
        for (int p : new Pruning(model, curvature)
                .removePoints(own -> penalties.of(model, own))
                .kept()) {
            gains.set(p, model.gains().get(p));
        }
        int[][] paths = model.pathsByPoint();
        for (int q = 0; q < paths.length; q++) {
            if (isAtEndfire(geometry, q, covariance, observation.aperture().panel())
                    || patchesStronger(model, paths, q, observation)
                    || Arrays.stream(paths[q])
                            .anyMatch(p -> slidesAlongDirectPath(model, p, covariance, observation))) {
                gains.setAll(paths[q], new ComplexVector(paths[q].length));
            }
        }
        int[] points = ScattererClusters.distinct(model.withGains(gains), observation);
        return answer.scatterers(
                Arrays.stream(points)
                        .mapToObj(q -> geometry.point(q).position())
                        .toList(),
                Arrays.stream(points)
                        .mapToObj(q -> PositionCovariance.of(geometry, q, covariance))
                        .toList());
    }

    /** Gives each echo that one bounce in the region explains its point. */
    private PathModel withEchoesAsPoints(PathModel model, Observation observation) {
        List<PathSource> sources = new ArrayList<>(model.geometry().sources());
        for (PathLink link : model.links()) {
            if (!link.isDirect()
                    && sources.get(link.point()) instanceof Echo echo
                    && echo.excessM() > 0
                    && canPlaceEchoes(model, link.user(), observation)) {
                ScatterPoint point = ScatterPoint.withExcess(
                        echo.direction(), model.geometry().user(link.user()), echo.excessM());
                if (PointGrid.inRegion(point, observation)) {
                    sources.set(link.point(), point);
                }
            }
        }
        return sources.equals(model.geometry().sources())
                ? model
                : model.withGeometry(model.geometry().withPoints(sources));
    }

    /** A range needs the user's clock or its direct path. The many rays of a dense channel stand for no points. */
    private boolean canPlaceEchoes(PathModel model, int user, Observation observation) {
        double clockDoubtM = observation.frame().priors().maxTimeOffsetS() * Radio.SPEED_OF_LIGHT;
        return model.paths(link -> link.user() == user && !link.isDirect()).length <= mostPoints
                && (clockDoubtM < observation.delayCellM() / 2 || TimingPosterior.hasDirectPath(model, user));
    }

    /** Tells whether a point may as well lie on the panel's other side, since cosines of 1 and -1 have one response. */
    private static boolean isAtEndfire(Geometry geometry, int point, double[][] covariance, Panel panel) {
        Direction direction = geometry.point(point).direction();
        int u = geometry.firstOf(point);
        return (panel.horizontal() > 1 && 1 - Math.abs(direction.u()) < DEVIATIONS * Math.sqrt(covariance[u][u]))
                || (panel.vertical() > 1
                        && 1 - Math.abs(direction.v()) < DEVIATIONS * Math.sqrt(covariance[u + 1][u + 1]));
    }

    /** Tells whether a source shares its resolution cell with a far stronger one. */
    private static boolean patchesStronger(PathModel model, int[][] paths, int point, Observation observation) {
        Geometry geometry = model.geometry();
        PathSource own = geometry.source(point);
        Position user = geometry.user(0);
        double power = model.gains().select(paths[point]).energy();
        return IntStream.range(0, paths.length)
                .filter(q ->
                        power < PATCH_SHARE * model.gains().select(paths[q]).energy())
                .mapToObj(geometry::source)
                .anyMatch(other -> observation.aperture().separation(other.direction(), own.direction()) < 1
                        && Math.abs(other.excessM(user) - own.excessM(user)) < observation.delayCellM());
    }

    /** Tells whether a path shares its resolution cell with its user's direct one, which leaves its range open. */
    private static boolean slidesAlongDirectPath(
            PathModel model, int path, double[][] covariance, Observation observation) {
        PathLink link = model.links().get(path);
        DictionaryRay ray = model.ray(path);
        DictionaryRay direct = model.geometry().ray(new PathLink(link.user(), PathLink.DIRECT));
        int range = model.geometry().firstOf(link.point()) + 2;
        return observation.aperture().separation(ray.direction(), direct.direction()) < 1
                && ray.delayM() - direct.delayM() < observation.delayCellM()
                && Math.sqrt(covariance[range][range])
                        > MOST_RANGE_DOUBT * model.geometry().user(link.user()).rangeM();
    }
}

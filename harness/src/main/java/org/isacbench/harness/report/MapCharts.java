package org.isacbench.harness.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isacbench.api.Covariance;
import org.isacbench.api.Position;
import org.isacbench.figures.Axis;
import org.isacbench.figures.Chart;
import org.isacbench.figures.DataPoint;
import org.isacbench.figures.Marker;
import org.isacbench.figures.Series;
import org.isacbench.figures.Style;
import org.isacbench.figures.Xy;
import org.isacbench.harness.metrics.SceneMap;
import org.isacbench.harness.metrics.TrialResult;

/** Draws the true and estimated scatterers of one trial from above. */
final class MapCharts {
    /** The 95% quantile of chi-square with two degrees of freedom. */
    private static final double LIMIT = -2 * Math.log(0.05);

    private static final int ELLIPSE_CORNERS = 36;
    private static final Xy ORIGIN = new Xy(0, 0);
    private static final int SCATTERERS_ID = -1;
    private static final int USERS_ID = -2;
    private static final int PANEL_ID = -3;

    private final ReportData results;
    private final String title;
    private final Map<String, SceneMap> maps = new LinkedHashMap<>();
    private final SceneMap truth;

    /** Takes the results of one point and trial, each with a map. */
    MapCharts(ReportData results, List<TrialResult> trial) {
        this.results = results;
        trial.forEach(result -> maps.put(result.estimator(), Objects.requireNonNull(result.map())));
        truth = maps.values().iterator().next();
        String point = Wording.point(trial.get(0).point());
        title = (point.isEmpty() ? "Trial " : point + ", trial ") + trial.get(0).trial();
    }

    /** Returns the whole scene. A wild estimate is counted in a note, and does not shrink the rest. */
    Chart scene() {
        List<Xy> scatterers =
                truth.trueScatterers().stream().map(MapCharts::flat).toList();
        List<Xy> users = truth.trueUsers().stream().map(MapCharts::flat).toList();
        List<Xy> known = Stream.of(List.of(ORIGIN), users, scatterers)
                .flatMap(List::stream)
                .toList();
        Square near = Square.around(known).enlarged(scatterers.isEmpty() ? 10 : 2);
        Stream<Xy> plausible = maps.values().stream()
                .flatMap(map -> map.estimatedScatterers().stream())
                .map(MapCharts::flat)
                .filter(near::holds);
        Square view = Square.around(Stream.concat(known.stream(), plausible).toList());
        List<Series> landmarks = List.of(
                landmarks("True scatterers", Style.landmark(SCATTERERS_ID, Marker.CIRCLE, true), scatterers),
                landmarks("Users", Style.landmark(USERS_ID, Marker.STAR, false), users),
                landmarks("Panel", Style.landmark(PANEL_ID, Marker.SQUARE, false), List.of(ORIGIN)));
        return chart("x (m)", "y (m)", view, landmarks, MapCharts::flat);
    }

    /** Returns each estimate relative to the nearest true scatterer, at a scale at which errors and ellipses show. */
    Optional<Chart> closeUp() {
        if (truth.trueScatterers().isEmpty()) {
            return Optional.empty();
        }
        double[] errors = maps.values().stream()
                .flatMap(map -> map.estimatedScatterers().stream())
                .map(this::error)
                .mapToDouble(error -> Math.hypot(error.x(), error.y()))
                .sorted()
                .toArray();
        if (errors.length == 0) {
            return Optional.empty();
        }
        Square view = new Square(ORIGIN, Math.max(1e-3, 3 * errors[(errors.length - 1) / 2]));
        Series centre = landmarks(
                "Nearest true scatterer", Style.landmark(SCATTERERS_ID, Marker.CIRCLE, true), List.of(ORIGIN));
        return Optional.of(chart("Error in x (m)", "Error in y (m)", view, List.of(centre), this::error));
    }

    private Chart chart(
            String xTitle, String yTitle, Square view, List<Series> landmarks, Function<Position, Xy> place) {
        List<Series> series = new ArrayList<>(landmarks);
        series.removeIf(one -> one.marks().isEmpty());
        maps.forEach((label, map) -> series.add(estimates(label, map, view, place)));
        List<String> notes = new ArrayList<>(results.notes().footnotes(List.copyOf(maps.keySet())));
        if (series.stream().anyMatch(one -> !one.regions().isEmpty())) {
            notes.add("Ellipses are the 95% regions that the estimators state.");
        }
        long outside = maps.values().stream()
                .flatMap(map -> map.estimatedScatterers().stream())
                .filter(position -> !view.holds(place.apply(position)))
                .count();
        if (outside > 0) {
            notes.add("Outside this view: " + Wording.count(outside, "estimate") + ".");
        }
        return new Chart(title, view.axis(xTitle, Xy::x), view.axis(yTitle, Xy::y), Chart.Layout.SQUARE, series, notes);
    }

    private Series estimates(String label, SceneMap map, Square view, Function<Position, Xy> place) {
        List<DataPoint> marks = new ArrayList<>();
        List<List<Xy>> ellipses = new ArrayList<>();
        for (int i = 0; i < map.estimatedScatterers().size(); i++) {
            Xy at = place.apply(map.estimatedScatterers().get(i));
            if (view.holds(at)) {
                marks.add(DataPoint.bare(at.x(), at.y()));
                if (!map.covariances().isEmpty()) {
                    ellipses.add(ellipse(at, map.covariances().get(i)));
                }
            }
        }
        ellipses.removeIf(List::isEmpty);
        Style style = results.style(label).nested(List.copyOf(maps.keySet()).indexOf(label), maps.size());
        return new Series(results.notes().markedLabel(label), style, false, marks, ellipses);
    }

    /** Returns the outline that holds 95% of a Gaussian's x and y; nothing unless their covariance is positive definite. */
    static List<Xy> ellipse(Xy centre, Covariance covariance) {
        // The Cholesky factor maps a circle to the ellipse.
        double xx = Math.sqrt(LIMIT * covariance.xxM2());
        double yx = LIMIT * covariance.xyM2() / xx;
        double yy = Math.sqrt(LIMIT * covariance.yyM2() - yx * yx);
        return IntStream.range(0, Double.isFinite(xx + yx + yy) ? ELLIPSE_CORNERS : 0)
                .mapToDouble(i -> 2 * Math.PI * i / ELLIPSE_CORNERS)
                .mapToObj(angle -> centre.plus(xx * Math.cos(angle), yx * Math.cos(angle) + yy * Math.sin(angle)))
                .toList();
    }

    private Xy error(Position estimate) {
        return truth.trueScatterers().stream()
                .map(actual -> flat(estimate).plus(-actual.xM(), -actual.yM()))
                .min(Comparator.comparingDouble(error -> Math.hypot(error.x(), error.y())))
                .orElseThrow();
    }

    private static Series landmarks(String label, Style style, List<Xy> places) {
        return new Series(
                label,
                style,
                false,
                places.stream().map(at -> DataPoint.bare(at.x(), at.y())).toList(),
                List.of());
    }

    private static Xy flat(Position position) {
        return new Xy(position.xM(), position.yM());
    }

    private record Square(Xy centre, double reach) {
        /** The corners themselves must count as inside, whatever the rounding. */
        private static final double SLACK = 1.001;

        static Square around(List<Xy> places) {
            DoubleSummaryStatistics x = places.stream().mapToDouble(Xy::x).summaryStatistics();
            DoubleSummaryStatistics y = places.stream().mapToDouble(Xy::y).summaryStatistics();
            Xy centre = new Xy((x.getMin() + x.getMax()) / 2, (y.getMin() + y.getMax()) / 2);
            return new Square(centre, Math.max(1, SLACK * Math.max(x.getMax() - centre.x(), y.getMax() - centre.y())));
        }

        Square enlarged(double factor) {
            return new Square(centre, reach * factor);
        }

        boolean holds(Xy place) {
            return Math.abs(place.x() - centre.x()) <= reach && Math.abs(place.y() - centre.y()) <= reach;
        }

        Axis axis(String title, ToDoubleFunction<Xy> coordinate) {
            double middle = coordinate.applyAsDouble(centre);
            return Axis.linear(title, middle - reach, middle + reach, 0);
        }
    }
}

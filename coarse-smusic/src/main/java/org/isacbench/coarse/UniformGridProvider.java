package org.isacbench.coarse;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isacbench.api.Capability;
import org.isacbench.api.CoarseEstimate;
import org.isacbench.api.CoarseEstimator;
import org.isacbench.api.CoarseEstimatorProvider;
import org.isacbench.api.Direction;
import org.isacbench.api.Frame;
import org.isacbench.api.Panel;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;
import org.isacbench.receivers.geometry.Geometry;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.sparse.Citations;

/** The paper's full position grid, which does not look at the signal. */
public final class UniformGridProvider implements CoarseEstimatorProvider {
    private static final Parameter<Integer> COLUMNS = Parameter.integer(
            "columns", 0, 0, 256, "Grid points in u, the paper's Q_1; 0 is oversampling times the panel's columns");
    private static final Parameter<Integer> ROWS = Parameter.integer(
            "rows", 0, 0, 256, "Grid points in v, the paper's Q_2; 0 is oversampling times the panel's rows");
    private static final Parameter<Integer> OVERSAMPLING =
            Parameter.integer("oversampling", 2, 1, 16, "Grid points for each antenna along an axis");
    private static final Parameter<Integer> RANGES =
            Parameter.integer("ranges", 10, 1, 1000, "Evenly spaced ranges along each direction, the paper's Q_r");

    /** Keeps the grid's corners, where u² + v² exceeds 1, at real directions just in front of the panel. */
    private static final double MOST_SINE = 0.995;

    @Override
    public String id() {
        return "uniform-grid";
    }

    @Override
    public String description() {
        return "Every direction and range of a uniform grid, 16x16x10 for an 8x8 panel";
    }

    @Override
    public Optional<String> citation() {
        return Optional.of(Citations.BISVBI);
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(COLUMNS, ROWS, OVERSAMPLING, RANGES);
    }

    @Override
    public Set<Capability> capabilities(Settings settings) {
        return Observation.CAPABILITIES;
    }

    @Override
    public CoarseEstimator create(Settings settings) {
        return request -> {
            request.checkCancelled();
            Frame frame = request.frame();
            Panel panel = frame.array().panel().orElseThrow();
            int columns =
                    settings.get(COLUMNS) > 0 ? settings.get(COLUMNS) : settings.get(OVERSAMPLING) * panel.horizontal();
            int rows = settings.get(ROWS) > 0 ? settings.get(ROWS) : settings.get(OVERSAMPLING) * panel.vertical();
            AngleGrid grid = new AngleGrid(panel, columns, rows);
            List<Double> ranges = RangeGrid.evenRanges(Geometry.reachM(frame.priors()), settings.get(RANGES));
            Set<Integer> users = IntStream.range(0, frame.users()).boxed().collect(Collectors.toSet());
            return new CoarseEstimate(IntStream.range(0, grid.size())
                    .mapToObj(cell -> new CoarseEstimate.Beam(inFront(grid.direction(cell)), ranges, users))
                    .toList());
        };
    }

    private static Direction inFront(Direction direction) {
        double shrink = Math.min(1, MOST_SINE / Math.hypot(direction.u(), direction.v()));
        return new Direction(shrink * direction.u(), shrink * direction.v());
    }
}

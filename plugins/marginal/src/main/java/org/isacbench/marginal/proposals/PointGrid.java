package org.isacbench.marginal.proposals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.api.Direction;
import org.isacbench.api.Panel;
import org.isacbench.api.Position;
import org.isacbench.api.Priors;
import org.isacbench.receivers.geometry.Geometry;
import org.isacbench.receivers.geometry.ScatterPoint;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.scan.BeamScan;

/** The places in a frame's region at which scatterers are sought: ranges along each direction of a grid. */
public final class PointGrid {
    /** Finer than for echoes, since an error in direction also moves every user's delay. */
    private static final int OVERSAMPLING = 3;

    /** A point midway between two ranges then loses 0.6 dB. */
    private static final double SPACING_CELLS = 0.4;

    /** The region is widened by this many beam widths, since the grid's directions are not the scatterers'. */
    private static final double MARGIN_WIDTHS = 0.25;

    private final BeamScan beams;

    /** In the order of their cells. */
    private final List<ScatterPoint> points = new ArrayList<>();

    private final int[] firstOfCell;
    private final double[][] excessesM;

    public PointGrid(Observation observation) {
        Priors priors = observation.frame().priors();
        double reach = Geometry.reachM(priors);
        Panel panel = observation.aperture().panel();
        List<Direction> used = new ArrayList<>();
        IntStream.Builder ends = IntStream.builder().add(0);
        for (Direction direction : directions(panel, OVERSAMPLING)) {
            int before = points.size();
            addAlong(direction, reach, observation);
            if (points.size() > before) {
                used.add(direction);
                ends.add(points.size());
            }
        }
        beams = new BeamScan(panel, used);
        firstOfCell = ends.build().toArray();
        excessesM = priors.userPositions().stream()
                .map(user -> points.stream()
                        .mapToDouble(point -> point.excessM(user))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Returns an even grid's real directions. */
    static List<Direction> directions(Panel panel, int oversampling) {
        return BeamScan.grid(
                        BeamScan.cosines(panel.horizontal(), oversampling),
                        BeamScan.cosines(panel.vertical(), oversampling))
                .stream()
                .filter(PointGrid::isVisible)
                .toList();
    }

    /** Tells whether a direction is in front of the panel, and not in its plane, where positions are singular. */
    private static boolean isVisible(Direction direction) {
        return direction.u() * direction.u() + direction.v() * direction.v() < Geometry.MOST_SINE * Geometry.MOST_SINE;
    }

    private void addAlong(Direction direction, double reach, Observation observation) {
        Position user = observation.frame().priors().userPositions().get(0);
        for (int i = 0; i < EchoProposer.MOST_CELLS; i++) {
            ScatterPoint point =
                    ScatterPoint.withExcess(direction, user, (i + 0.5) * SPACING_CELLS * observation.delayCellM());
            if (point.rangeM() > reach) {
                break;
            }
            if (inRegion(point, observation)) {
                points.add(point);
            }
        }
    }

    public static boolean inRegion(ScatterPoint point, Observation observation) {
        double margin = MARGIN_WIDTHS
                * Math.max(
                        observation.aperture().widthU(), observation.aperture().widthV());
        return isVisible(point.direction())
                && observation.frame().priors().region().distanceM(point.position()) <= margin * point.rangeM();
    }

    BeamScan beams() {
        return beams;
    }

    public int size() {
        return points.size();
    }

    ScatterPoint point(int index) {
        return points.get(index);
    }

    /** Returns the index of a cell's first point; its last is just before the next cell's first. */
    int firstOf(int cell) {
        return firstOfCell[cell];
    }

    int cellOf(int index) {
        int found = Arrays.binarySearch(firstOfCell, index);
        return found >= 0 ? found : -found - 2;
    }

    /** Returns by how much a user's path by a point is longer than its direct one. */
    double excessM(int user, int index) {
        return excessesM[user][index];
    }
}

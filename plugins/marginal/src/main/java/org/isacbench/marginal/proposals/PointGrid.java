package org.isacbench.marginal.proposals;

import java.util.ArrayList;
import java.util.List;
import org.isacbench.api.Direction;
import org.isacbench.api.Position;
import org.isacbench.api.Priors;
import org.isacbench.receivers.geometry.Geometry;
import org.isacbench.receivers.geometry.ScatterPoint;
import org.isacbench.receivers.paths.Observation;

/** The places in a frame's region at which scatterers are sought: ranges along each direction of a grid. */
public final class PointGrid {
    /** Finer than for echoes, since an error in direction also moves every user's delay. */
    private static final int OVERSAMPLING = 3;

    /** A point midway between two ranges then loses 0.6 dB. */
    private static final double SPACING_CELLS = 0.4;

    /** The region is widened by this many beam widths, since the grid's directions are not the scatterers'. */
    private static final double MARGIN_WIDTHS = 0.25;

    private final BeamGrid beams;

    /** In the order of their cells. */
    private final List<ScatterPoint> points = new ArrayList<>();

    private final int[] firstOfCell;
    private final double[][] excessesM;

    public PointGrid(Observation observation) {
        Priors priors = observation.frame().priors();
        double reach = Geometry.reachM(priors);
        BeamGrid all = new BeamGrid(observation.aperture().panel(), OVERSAMPLING);
        List<Direction> used = new ArrayList<>();
        for (int cell : all.visible()) {
            int before = points.size();
            addAlong(all.direction(cell), reach, observation);
            if (points.size() > before) {
                used.add(all.direction(cell));
            }
        }
        beams = all.around(used);
        firstOfCell = new int[beams.size() + 1];
        excessesM = new double[observation.users()][points.size()];
        for (int i = 0; i < points.size(); i++) {
            firstOfCell[beams.cellOf(points.get(i).direction()) + 1]++;
            for (int user = 0; user < excessesM.length; user++) {
                excessesM[user][i] =
                        points.get(i).excessM(priors.userPositions().get(user));
            }
        }
        for (int cell = 0; cell < beams.size(); cell++) {
            firstOfCell[cell + 1] += firstOfCell[cell];
        }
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
        return BeamGrid.isVisible(point.direction())
                && observation.frame().priors().region().distanceM(point.position()) <= margin * point.rangeM();
    }

    BeamGrid beams() {
        return beams;
    }

    public int size() {
        return points.size();
    }

    public ScatterPoint point(int index) {
        return points.get(index);
    }

    /** Returns the index of a cell's first point; its last is just before the next cell's first. */
    int firstOf(int cell) {
        return firstOfCell[cell];
    }

    /** Returns by how much a user's path by a point is longer than its direct one. */
    public double excessM(int user, int index) {
        return excessesM[user][index];
    }
}

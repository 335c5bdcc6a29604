package org.isacbench.sensing.scan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.isacbench.api.Direction;
import org.isacbench.api.Frame;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Panel;
import org.isacbench.api.Position;
import org.isacbench.api.PropagationPath;
import org.isacbench.api.Radio;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;

/**
 * An array's response exp(j2π·p·d/λ) to the directions d = (√(1 - u² - v²), u, v) in front of it, and a set of beams that
 * covers them. Positions p count from the array's centroid. An array of unknown geometry has no directions: it has one
 * beam, with a response of ones, and its antennas are for the caller to combine by their powers.
 */
public final class Steering {
    /** An array whose phases differ by less than this many radians along an axis has no extent there. */
    private static final double FLAT = 1e-3;

    /** The least x component of a direction in a derivative, which is infinite at the rim for an array with depth. */
    private static final double GRAZING = 0.02;

    private static final double MOST_BEAM_WEIGHTS = 1 << 23;

    /** 2π/λ times the elements' x, y and z. */
    private final double[][] places = new double[3][];

    private final double[] centroid = new double[3];
    private final boolean known;
    private final boolean panel;
    private final boolean deep;
    private final boolean seesU;
    private final boolean seesV;
    private final List<Direction> directions = new ArrayList<>();
    private final ComplexMatrix beams;

    /** Prepares so many beams in each resolution cell, along u and along v. */
    public Steering(Frame frame, double oversampling) {
        panel = frame.array().panel().isPresent();
        known = panel || frame.array().elementPositions().isPresent();
        List<Position> elements = elements(frame);
        List<ToDoubleFunction<Position>> axes = List.of(Position::xM, Position::yM, Position::zM);
        for (int axis = 0; axis < 3; axis++) {
            double[] along = elements.stream().mapToDouble(axes.get(axis)).toArray();
            double mean = Arrays.stream(along).average().orElseThrow();
            centroid[axis] = mean;
            places[axis] = Arrays.stream(along).map(value -> value - mean).toArray();
        }
        deep = spread(places[0]) > FLAT;
        seesU = spread(places[1]) > FLAT || (deep && spread(places[2]) <= FLAT);
        seesV = spread(places[2]) > FLAT || (deep && seesU && !isLine(places[0], places[1]));
        cover(oversampling);
        beams = new ComplexMatrix(directions.size(), elements.size(), i -> response(directions.get(i)));
    }

    private static List<Position> elements(Frame frame) {
        if (frame.array().elementPositions().isPresent()) {
            double scale = 2 * Math.PI * frame.carrierHz().orElseThrow() / Radio.SPEED_OF_LIGHT;
            return frame.array().elementPositions().get().stream()
                    .map(at -> new Position(scale * at.xM(), scale * at.yM(), scale * at.zM()))
                    .toList();
        }
        double scale = frame.array().panel().isPresent() ? Math.PI : 0;
        int rows = frame.array().panel().map(Panel::vertical).orElse(1);
        return IntStream.range(0, frame.antennas())
                .mapToObj(m -> new Position(0, scale * Math.floorDiv(m, rows), scale * (m % rows)))
                .toList();
    }

    private static double covariance(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(m -> a[m] * b[m]).sum() / a.length;
    }

    private static double spread(double[] centred) {
        return Math.sqrt(covariance(centred, centred));
    }

    private static boolean isLine(double[] a, double[] b) {
        double determinant = covariance(a, a) * covariance(b, b) - covariance(a, b) * covariance(a, b);
        return determinant <= FLAT * FLAT * (covariance(a, a) + covariance(b, b));
    }

    /** A flat array's beams are even in u and v. With depth the response turns fast near the rim, so angles are even. */
    private void cover(double oversampling) {
        double reach = oversampling * Math.sqrt(3) / Math.PI * (deep ? Math.PI / 2 : 1);
        double depth = spread(places[0]);
        int across = seesU ? (int) Math.ceil(reach * Math.hypot(depth, spread(places[1]))) : 0;
        int up = seesV ? (int) Math.ceil(reach * Math.hypot(depth, spread(places[2]))) : 0;
        if ((2.0 * across + 1) * (2.0 * up + 1) * places[0].length > MOST_BEAM_WEIGHTS) {
            throw new InvalidInputException(
                    "the array spans too many wavelengths for a search of all directions; check"
                            + " element_positions_m and carrier_hz, or leave the positions out to get paths without directions");
        }
        double rim = 1 + 0.5 / Math.max(1, Math.min(across, up));
        for (int j = -up; j <= up; j++) {
            for (int i = -across; i <= across; i++) {
                double u = i / Math.max(1.0, across);
                double v = j / Math.max(1.0, up);
                if (deep) {
                    directions.add(new Direction(
                            Math.sin(u * Math.PI / 2) * Math.cos(v * Math.PI / 2), Math.sin(v * Math.PI / 2)));
                } else if (Math.hypot(u, v) <= rim) {
                    directions.add(new Direction(u, v));
                }
            }
        }
    }

    /** Says whether the geometry is known, so that paths have directions. */
    public boolean isKnown() {
        return known;
    }

    public boolean seesU() {
        return seesU;
    }

    public boolean seesV() {
        return seesV;
    }

    /** Says whether all elements are at one height, so that the array cannot tell v from -v. */
    public boolean isLevel() {
        return spread(places[2]) <= FLAT;
    }

    /** Says whether the elements lie on a line along neither y nor z, which sees one mixture of u and v. */
    public boolean isSlantedLine() {
        return isLine(places[0], places[1])
                && isLine(places[0], places[2])
                && isLine(places[1], places[2])
                && (deep || (seesU && seesV));
    }

    /** Warns if the array cannot tell the directions of these paths from others. */
    public void warnOfAliases(List<PropagationPath> paths, Consumer<String> warn) {
        if (paths.stream().flatMap(path -> path.direction().stream()).anyMatch(this::hasGratingLobe)) {
            warn.accept("the array has grating lobes, so a path's direction may be one of its aliases; antennas half"
                    + " a wavelength apart have none");
        }
        if (isLevel() && seesV) {
            warn.accept("the antennas are all at one height, so the sign of each path's v is unknown");
        }
        if (isSlantedLine()) {
            warn.accept("the antennas lie on a line along neither y nor z, which sees only the angle from that line;"
                    + " each path's direction is one of many at that angle");
        }
    }

    /** Returns the beams' directions. A cosine that the array cannot see is 0. */
    public List<Direction> directions() {
        return directions;
    }

    /** Returns each beam's output, beams × columns, for a signal of antennas × columns. */
    public ComplexMatrix beamform(ComplexMatrix signal) {
        return ComplexMatrix.product(beams, MatrixForm.CONJUGATE, signal, MatrixForm.PLAIN);
    }

    public ComplexVector response(Direction direction) {
        Position unit = direction.at(1);
        double[] phases = new double[places[0].length];
        Arrays.setAll(phases, m -> places[0][m] * unit.xM() + places[1][m] * unit.yM() + places[2][m] * unit.zM());
        return Axis.phasors(phases, 1);
    }

    /** Returns the phase at the centroid: a gain that goes with {@link #response} is turned by this. */
    public double centroidPhase(Direction direction) {
        Position unit = direction.at(1);
        return centroid[0] * unit.xM() + centroid[1] * unit.yM() + centroid[2] * unit.zM();
    }

    /** Returns the derivatives of the response's phases by u and by v, 2 × antennas; 0 for a cosine that is not seen. */
    public double[][] rates(Direction direction) {
        double ahead = direction.at(1).xM();
        double lean = ahead > 0 ? 1 / Math.max(GRAZING, ahead) : 0;
        double[][] rates = new double[2][places[0].length];
        Arrays.setAll(rates[0], m -> seesU ? places[1][m] - places[0][m] * direction.u() * lean : 0);
        Arrays.setAll(rates[1], m -> seesV ? places[2][m] - places[0][m] * direction.v() * lean : 0);
        return rates;
    }

    /** Returns the rms difference in radians between the phases of two directions' responses. */
    public double distance(Direction one, Direction other) {
        Position a = one.at(1);
        Position b = other.at(1);
        double sum = 0;
        for (int m = 0; m < places[0].length; m++) {
            double phase = places[0][m] * (a.xM() - b.xM())
                    + places[1][m] * (a.yM() - b.yM())
                    + places[2][m] * (a.zM() - b.zM());
            sum += phase * phase;
        }
        return Math.sqrt(sum / places[0].length);
    }

    /** Says whether a far beam hears a direction within 1 dB as well as its own, which a panel's do only at the rim. */
    public boolean hasGratingLobe(Direction direction) {
        ComplexVector heard = beams.dotRows(response(direction));
        return !panel
                && IntStream.range(0, heard.length())
                        .anyMatch(beam -> heard.energy(beam) > 0.8 * beams.columns() * beams.columns()
                                && distance(directions.get(beam), direction) > Math.PI / 2);
    }

    /** Returns the same direction with a panel's cosines, whose period is 2, between -1 and 1. */
    public Direction wrap(Direction direction) {
        return panel
                ? new Direction(Math.IEEEremainder(direction.u(), 2), Math.IEEEremainder(direction.v(), 2))
                : direction;
    }

    /** Returns the nearest direction that exists, with u² + v² at most 1. */
    public static Direction visible(Direction direction) {
        double radius = Math.max(1, Math.hypot(direction.u(), direction.v()));
        return new Direction(direction.u() / radius, direction.v() / radius);
    }
}

package org.isacbench.marginal.bounds;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.isacbench.api.BoundResult;
import org.isacbench.api.Direction;
import org.isacbench.api.Frame;
import org.isacbench.api.Panel;
import org.isacbench.api.Position;
import org.isacbench.api.PropagationPath;
import org.isacbench.api.Radio;
import org.isacbench.api.Truth;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.numerics.linear.RealCholesky;

/**
 * The Cramér-Rao bound on the range, speed and direction of the paths that a frame seeks, all at once. The mean of y is
 *
 * <pre>μ[t,n,m] = Σ gain·x[t,n,user]·exp(-j2π·n·f0·delay)·exp(j2π·doppler·time[t])·a[m](u, v)</pre>
 *
 * and its Fisher matrix in white noise is J_ij = 2/σ²·Re(∂_i μᴴ·∂_j μ) (Kay, Estimation Theory, 1993, section 15.7). Each
 * derivative is a product of a factor over the grid and one over the array, so J is a product of two Gram matrices,
 * entry by entry. The clutter, the oscillators' offsets and the symbols x count as known, so an estimator that must
 * find those can only do worse. With the pilots alone, x is 0 where there are data.
 */
final class PathBound {
    private static final int DELAY = 0;
    private static final int DOPPLER = 1;
    private static final int U = 2;
    private static final int V = 3;
    private static final int PHASE = 4;
    private static final int UNKNOWNS = 6;

    /** For each unknown, which factor over the grid and over the array its derivative has. The last is ln |gain|. */
    private static final int[] GRID_FACTOR = {1, 2, 0, 0, 0, 0};

    private static final int[] ARRAY_FACTOR = {0, 0, 1, 2, 0, 0};
    private static final int FACTORS = 3;
    private static final int MOST_PATHS = 256;

    /** A share of each unknown's information that is added to it, so that a singular matrix shows in its inverse. */
    private static final double RIDGE = 1e-12;

    /** An array that is thinner than this many wavelengths is a line, as in the scores. */
    private static final double FLAT = 0.01;

    private final Frame frame;
    private final Truth truth;
    private final boolean withData;
    private final List<PropagationPath> paths;
    /** In wavelengths. */
    private final List<Position> elements;

    private final boolean[] estimated;

    private PathBound(Frame frame, Truth truth, boolean withData) {
        this.frame = frame;
        this.truth = truth;
        this.withData = withData;
        paths = truth.paths().orElseThrow().stream()
                .filter(path -> Math.abs(path.dopplerHz()) >= frame.minDopplerHz()
                        && path.delayS() >= 0
                        && path.delayS() <= frame.maxDelayS().orElseThrow())
                .toList();
        elements = elements(frame);
        Position first = elements.get(0);
        estimated = new boolean[] {
            frame.subcarriers() > 1,
            frame.symbols() > 1 && frame.maxDopplerHz() > 0,
            elements.stream().anyMatch(element -> Math.abs(element.yM() - first.yM()) > FLAT),
            elements.stream().anyMatch(element -> Math.abs(element.zM() - first.zM()) > FLAT),
            true,
            true
        };
    }

    /** Says whether a trial is scored for its paths. */
    static boolean applies(Frame frame, Truth truth) {
        return frame.maxDelayS().isPresent() && truth.scene().paths().isPresent();
    }

    static BoundResult of(Frame frame, Truth truth, boolean withData) {
        boolean placed = frame.array().panel().isPresent()
                || frame.array().elementPositions().isPresent();
        return placed || frame.antennas() == 1
                ? new PathBound(frame, truth, withData).evaluate()
                : new BoundResult.NotApplicable("the array's geometry is unknown");
    }

    private static List<Position> elements(Frame frame) {
        if (frame.array().elementPositions().isPresent()) {
            double scale = frame.carrierHz().orElseThrow() / Radio.SPEED_OF_LIGHT;
            return frame.array().elementPositions().get().stream()
                    .map(at -> new Position(scale * at.xM(), scale * at.yM(), scale * at.zM()))
                    .toList();
        }
        int rows = frame.array().panel().map(Panel::vertical).orElse(1);
        return IntStream.range(0, frame.antennas())
                .mapToObj(m -> new Position(0, 0.5 * Math.floorDiv(m, rows), 0.5 * (m % rows)))
                .toList();
    }

    private BoundResult evaluate() {
        if (paths.isEmpty() || paths.size() > MOST_PATHS) {
            return new BoundResult.NotApplicable(
                    paths.isEmpty() ? "the scene has no targets" : "the scene has over " + MOST_PATHS + " targets");
        }
        double[][] information = information();
        double[] scales = new double[information.length];
        Arrays.setAll(scales, i -> estimated[i % UNKNOWNS] ? 1 / Math.sqrt(information[i][i]) : 0);
        for (int i = 0; i < scales.length; i++) {
            for (int j = 0; j < scales.length; j++) {
                information[i][j] = i == j ? 1 + RIDGE : information[i][j] * scales[i] * scales[j];
            }
        }
        double[][] covariance = Arrays.stream(scales).allMatch(Double::isFinite)
                ? new RealCholesky(information).inverse()
                : new double[][] {{Double.POSITIVE_INFINITY}};
        if (IntStream.range(0, covariance.length).anyMatch(i -> !(covariance[i][i] < 0.01 / RIDGE))) {
            return new BoundResult.NotApplicable("the frame cannot tell the targets' parameters apart");
        }
        for (int i = 0; i < scales.length; i++) {
            for (int j = 0; j < scales.length; j++) {
                covariance[i][j] *= scales[i] * scales[j] * truth.noiseVariance() / 2;
            }
        }
        return new BoundResult.Metrics(errors(covariance));
    }

    private Map<String, Double> errors(double[][] covariance) {
        double[] squares = new double[3];
        for (int path = 0, at = 0; path < paths.size(); path++, at += UNKNOWNS) {
            squares[0] += covariance[at + DELAY][at + DELAY] / paths.size();
            squares[1] += covariance[at + DOPPLER][at + DOPPLER] / paths.size();
            // The angle between two near directions is the distance between their unit vectors (√(1 - u² - v²), u, v).
            Direction given = direction(path);
            Position seen = new Direction(estimated[U] ? given.u() : 0, estimated[V] ? given.v() : 0).at(1);
            double byU = lean(seen.yM(), seen);
            double byV = lean(seen.zM(), seen);
            squares[2] += ((1 + byU * byU) * covariance[at + U][at + U]
                            + 2 * byU * byV * covariance[at + U][at + V]
                            + (1 + byV * byV) * covariance[at + V][at + V])
                    / paths.size();
        }
        Map<String, Double> errors = new HashMap<>();
        if (estimated[DELAY]) {
            errors.put("range_rmse_m", Radio.SPEED_OF_LIGHT / 2 * Math.sqrt(squares[0]));
        }
        if (estimated[DOPPLER] && frame.carrierHz().isPresent()) {
            double wavelengthM = Radio.SPEED_OF_LIGHT / frame.carrierHz().getAsDouble();
            errors.put("speed_rmse_mps", wavelengthM / 2 * Math.sqrt(squares[1]));
        }
        if (estimated[U] || estimated[V]) {
            errors.put("angle_rmse_deg", Math.toDegrees(Math.sqrt(squares[2])));
        }
        return errors;
    }

    /** Returns the derivative of a unit vector's x by one of its other two components. It is kept finite at the rim. */
    private static double lean(double cosine, Position unit) {
        return -cosine / Math.max(unit.xM(), 1e-3);
    }

    private Direction direction(int path) {
        return paths.get(path).direction().orElse(new Direction(0, 0));
    }

    /** Returns Re(∂_i μᴴ·∂_j μ). */
    private double[][] information() {
        ComplexMatrix overGrid = gridGram();
        ComplexMatrix responses = new ComplexMatrix(FACTORS * paths.size(), elements.size(), this::arrayFactor);
        ComplexMatrix overArray = responses.dotRows(responses);
        double[][] information = new double[UNKNOWNS * paths.size()][UNKNOWNS * paths.size()];
        for (int i = 0; i < information.length; i++) {
            for (int j = 0; j < information.length; j++) {
                information[i][j] = overGrid.get(row(i, GRID_FACTOR), row(j, GRID_FACTOR))
                        .times(overArray.get(row(i, ARRAY_FACTOR), row(j, ARRAY_FACTOR)))
                        .times(gain(i).conjugate().times(gain(j)))
                        .re();
            }
        }
        return information;
    }

    private static int row(int unknown, int[] factors) {
        return unknown / UNKNOWNS * FACTORS + factors[unknown % UNKNOWNS];
    }

    private Complex gain(int unknown) {
        PropagationPath path = paths.get(unknown / UNKNOWNS);
        return new Complex(path.gainRe(), path.gainIm()).times(unknown % UNKNOWNS == PHASE ? Complex.I : Complex.ONE);
    }

    /** Returns a path's response, or its derivative by u or by v. */
    private ComplexVector arrayFactor(int row) {
        Position unit = direction(row / FACTORS).at(1);
        return ComplexVector.of(elements.stream()
                .map(at -> {
                    double turns = at.xM() * unit.xM() + at.yM() * unit.yM() + at.zM() * unit.zM();
                    double slope = row % FACTORS == 1
                            ? at.yM() + at.xM() * lean(unit.yM(), unit)
                            : at.zM() + at.xM() * lean(unit.zM(), unit);
                    Complex factor = row % FACTORS == 0 ? Complex.ONE : new Complex(0, 2 * Math.PI * slope);
                    return Complex.phasor(2 * Math.PI * turns).times(factor);
                })
                .toList());
    }

    /** Returns the inner products of the paths' signals and their derivatives by delay and shift, symbol by symbol. */
    private ComplexMatrix gridGram() {
        double[] rates = new double[frame.subcarriers()];
        Arrays.setAll(rates, n -> -2 * Math.PI * n * frame.subcarrierSpacingHz());
        List<ComplexVector> delayed = paths.stream()
                .map(path -> ComplexVector.of(Arrays.stream(rates)
                        .mapToObj(rate -> Complex.phasor(rate * path.delayS()))
                        .toList()))
                .toList();
        ComplexMatrix factors = new ComplexMatrix(FACTORS * paths.size(), rates.length);
        ComplexMatrix gram = new ComplexMatrix(factors.rows(), factors.rows());
        List<Double> timesS = frame.symbolTimesS();
        for (int t = 0; t < timesS.size(); t++) {
            ComplexMatrix sent = sent(t);
            double rate = 2 * Math.PI * timesS.get(t);
            factors.clear();
            for (int i = 0; i < paths.size(); i++) {
                PropagationPath path = paths.get(i);
                ComplexVector signal = factors.row(FACTORS * i)
                        .addScaled(
                                Complex.phasor(rate * path.dopplerHz()),
                                sent.row(path.user()).times(delayed.get(i)));
                signal.derivative(rates, factors.row(FACTORS * i + 1));
                factors.row(FACTORS * i + 2).addScaled(new Complex(0, rate), signal);
            }
            gram.addProduct(factors, MatrixForm.CONJUGATE, factors, MatrixForm.TRANSPOSE);
        }
        return gram;
    }

    /** Returns users × subcarriers. */
    private ComplexMatrix sent(int t) {
        ComplexMatrix sent = new ComplexMatrix(frame.users(), frame.subcarriers());
        for (int user = 0; user < sent.rows(); user++) {
            for (int n = 0; n < sent.columns(); n++) {
                sent.row(user).re[n] =
                        frame.pilots().re(t, n, user) + (withData ? truth.data().re(t, n, user) : 0);
                sent.row(user).im[n] =
                        frame.pilots().im(t, n, user) + (withData ? truth.data().im(t, n, user) : 0);
            }
        }
        return sent;
    }
}

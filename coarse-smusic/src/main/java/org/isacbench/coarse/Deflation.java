package org.isacbench.coarse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.isacbench.api.Direction;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.HermitianEigen;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.numerics.linear.OrthonormalBasis;
import org.isacbench.numerics.linear.Scratch;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.signal.Aperture;
import org.isacbench.receivers.signal.SpatialCovariance;

/**
 * Finds directions one at a time, each where the most power is left once the users' directions and those already found
 * are projected out. It resolves weak sources beside strong ones, which merge into one MUSIC peak. It is not in the
 * paper; the re-fitting is the alternating projection of Ziskind and Wax, 1988.
 *
 * <p><b>Model.</b> That of {@link SpatialMusic}: an M × M sample covariance R of sources in white noise of variance σ².
 *
 * <p><b>Formula.</b> With P the projector onto what the known directions do not span, and w = P·a(u, v), the next direction
 * maximises (wᴴ·R·w - σ²·‖w‖²) / (‖w‖² + ε). It is kept if noise alone would hardly give that much, and its neighbours
 * are then re-fitted in turn.
 */
final class Deflation {
    private static final int SEARCH_OVERSAMPLING = 6;

    /** A steering vector with less than this share outside a subspace counts as inside it. */
    private static final double INSIDE_SHARE = 0.002;

    /** Keeps the search away from directions that are almost projected out, where the power's ratio is unstable. */
    private static final double FLOOR_SHARE = 0.015;

    /** A new direction disturbs only those within this many beam widths. */
    private static final double NEIGHBOURHOOD = 2;

    private final SpatialCovariance covariance;
    private final Aperture aperture;
    private final AngleGrid grid;
    private final OrthonormalBasis users;
    private final double significance;
    private final ComplexMatrix transposed;
    private final ComplexVector response;
    private final ComplexVector product;
    private final Scratch store = new Scratch();
    private final List<Direction> found = new ArrayList<>();

    /**
     * Prepares a search.
     *
     * @param noiseToSignal the noise variance over the power of a user's channel
     * @param significance how many standard deviations above the noise a detection must stand
     */
    Deflation(
            SpatialCovariance covariance,
            double noiseToSignal,
            Aperture aperture,
            List<Direction> userDirections,
            double significance) {
        this.covariance = covariance;
        this.aperture = aperture;
        this.significance = significance;
        grid = AngleGrid.oversampled(aperture.panel(), SEARCH_OVERSAMPLING);
        transposed = covariance.matrix().in(MatrixForm.TRANSPOSE);
        response = new ComplexVector(aperture.antennas());
        product = new ComplexVector(aperture.antennas());
        users = new OrthonormalBasis(aperture.antennas());
        // Nearby users span weak extra dimensions. Projecting those out would hide sources beside them for no gain.
        ComplexMatrix steering = aperture.steer(userDirections);
        HermitianEigen span = HermitianEigen.of(steering.dotRows(steering));
        double negligible = Math.max(INSIDE_SHARE * aperture.antennas(), noiseToSignal);
        ComplexMatrix principal = span.leading((int) Math.max(
                        1,
                        Arrays.stream(span.values())
                                .filter(value -> value > negligible)
                                .count()))
                .times(steering);
        for (int i = 0; i < principal.rows(); i++) {
            users.extend(principal.row(i), 0);
        }
    }

    /**
     * What is projected out.
     *
     * @param noise the mean power in the remaining dimensions
     */
    private record Known(OrthonormalBasis basis, double noise) {}

    /** Returns those of the given directions that hold up, re-fitted, and what they miss; at most so many in all. */
    List<Direction> complete(List<Direction> seeds, int most) {
        for (Direction seed : seeds) {
            if (found.size() < most && standsOut(knownExcept(-1), seed)) {
                found.add(seed);
            }
        }
        refit(direction -> true);
        while (found.size() < most) {
            Known known = knownExcept(-1);
            Direction next;
            try (Scratch scratch = store.open()) {
                next = strongest(known, scratch);
            }
            if (known.basis.size() >= aperture.antennas() - 1 || !standsOut(known, next)) {
                break;
            }
            found.add(next);
            refit(direction -> aperture.separation(direction, next) < NEIGHBOURHOOD);
        }
        for (int i = found.size() - 1; i >= 0; i--) {
            if (!standsOut(knownExcept(i), found.get(i))) {
                found.remove(i);
            }
        }
        return List.copyOf(found);
    }

    private void refit(Predicate<Direction> which) {
        for (int i = 0; i < found.size(); i++) {
            if (which.test(found.get(i))) {
                Known others = knownExcept(i);
                found.set(i, PeakClimb.climb(found.get(i), aperture, direction -> excessPower(others, direction)));
            }
        }
    }

    private Known knownExcept(int skipped) {
        OrthonormalBasis basis = users.copy();
        for (int i = 0; i < found.size(); i++) {
            if (i != skipped) {
                basis.extend(aperture.steer(found.get(i)), INSIDE_SHARE * aperture.antennas());
            }
        }
        ComplexMatrix rows = basis.rows();
        double rest = covariance.matrix().trace()
                - IntStream.range(0, rows.rows())
                        .mapToDouble(i -> power(rows.row(i)))
                        .sum();
        return new Known(
                basis, Math.max(rest / Math.max(1, aperture.antennas() - rows.rows()), Observation.LEAST_NOISE));
    }

    /** Returns the power above the noise in the part of a direction's response that is not projected out. */
    private double excessPower(Known known, Direction direction) {
        ComplexVector free = known.basis.rejectInPlace(aperture.steer(direction, response));
        return (power(free) - known.noise * free.energy()) / (free.energy() + FLOOR_SHARE * aperture.antennas());
    }

    /** Returns wᴴ·R·w. */
    private double power(ComplexVector weights) {
        return weights.dot(transposed.combineRows(weights, product.clear())).re();
    }

    /** Compares with a quantile of a mean of exponentials, by the Wilson-Hilferty cube. */
    private boolean standsOut(Known known, Direction direction) {
        double spread = 1.0 / (9 * covariance.snapshots());
        return 1 + excessPower(known, direction) / known.noise
                > Math.pow(1 - spread + significance * Math.sqrt(spread), 3);
    }

    private Direction strongest(Known known, Scratch scratch) {
        ComplexMatrix rows = known.basis.rows();
        ComplexMatrix negated = rows.copy().scale(-1);
        int antennas = aperture.antennas();
        ComplexMatrix projector = scratch.product(negated, MatrixForm.TRANSPOSE, rows, MatrixForm.CONJUGATE)
                .addToDiagonal(m -> 1);
        ComplexMatrix rest = scratch.matrix(antennas, antennas).addScaled(1, covariance.matrix());
        rest.addProduct(
                negated,
                MatrixForm.TRANSPOSE,
                scratch.product(rows, MatrixForm.CONJUGATE, rest, MatrixForm.PLAIN),
                MatrixForm.PLAIN);
        rest.addProduct(
                scratch.product(rest, MatrixForm.PLAIN, negated, MatrixForm.TRANSPOSE),
                MatrixForm.PLAIN,
                rows,
                MatrixForm.CONJUGATE);
        double[] excess = grid.spectrum(rest.addScaled(-known.noise, projector));
        double[] free = grid.spectrum(projector);
        Arrays.setAll(excess, cell -> excess[cell] / (free[cell] + FLOOR_SHARE * antennas));
        int best = IntStream.range(0, grid.size())
                .filter(grid::isVisible)
                .reduce((a, b) -> excess[b] > excess[a] ? b : a)
                .orElseThrow();
        return PeakClimb.climb(grid.direction(best), aperture, direction -> excessPower(known, direction));
    }
}

package org.isacbench.marginal.answer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.isacbench.marginal.likelihood.FisherScoring;
import org.isacbench.marginal.likelihood.MarginalLikelihood;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.Scratch;
import org.isacbench.receivers.geometry.Echo;
import org.isacbench.receivers.paths.Observation;

/**
 * What the paths leave of a dense channel: rays too weak or too close to be found one by one. They are taken as Gaussian
 * gains on a {@link DiffuseGrid}, whose powers are learnt from the residual, and fitted by conjugate gradients.
 */
public final class DiffuseRemainder {
    /** Averages about 20 resolution cells, so that the power of noise is known to a quarter. */
    private static final int SMOOTHING = 3;

    /** Noise stays below this multiple of its mean power in all but a few of a hundred such averages. */
    private static final double NOISE_MARGIN = 1.5;

    /** The power above that margin must be this share of the noise's, which noise alone seldom leaves there. */
    private static final double LEAST_EXCESS = 0.005;

    /** The paths have absorbed the residual near themselves, so this much of its power again is expected there. */
    private static final double NEAR_PATHS = 0.5;

    /** The data's error settles later than the channel's; further steps gain under 0.05 dB. */
    private static final int STEPS = 20;

    private final List<Part> parts = new ArrayList<>();
    private MarginalLikelihood at;

    /** One user's remainder, and its share of the present direction of search. */
    private final class Part {
        private final DiffuseGrid grid;
        private final double[][] precisions;
        private final double[][] preconditioner;
        private final boolean significant;
        private final ComplexMatrix gains;
        private final ComplexMatrix direction;
        private ComplexMatrix descent;
        private Map<Integer, ComplexMatrix> change = Map.of();

        Part(int user, double energy) {
            grid = new DiffuseGrid(at.observation(), user);
            gains = grid.zeros();
            direction = grid.zeros();
            descent = grid.zeros();
            double noise = at.noiseVariance() / energy;
            double[][] left = grid.smoothPowers(correlateResidual().scale(1 / energy), SMOOTHING);
            double[][] found = grid.smoothPowers(
                    grid.correlate((b, s) -> at.channels().get(b).get(s)), 1);
            double margin = NOISE_MARGIN * noise;
            for (double[] row : left) {
                Arrays.setAll(row, l -> Math.max(0, row[l] - margin));
            }
            significant = sum(left) > LEAST_EXCESS * noise * gains.rows() * gains.columns();
            double near = NEAR_PATHS * sum(left) / Math.max(sum(found), Double.MIN_NORMAL);
            precisions = new double[gains.rows()][gains.columns()];
            preconditioner = new double[gains.rows()][gains.columns()];
            for (int cell = 0; cell < left.length; cell++) {
                for (int l = 0; l < gains.columns(); l++) {
                    double power = (left[cell][l] + near * found[cell][l]) / grid.redundancy();
                    precisions[cell][l] = 1 / (power + Observation.LEAST_NOISE * noise);
                    preconditioner[cell][l] = 1 / (precisions[cell][l] + grid.redundancy() / noise);
                }
            }
        }

        private ComplexMatrix correlateResidual() {
            try (Scratch scratch = at.openScratch()) {
                return grid.correlate((b, s) -> at.residual(b, s, scratch));
            }
        }

        void updateDescent() {
            descent = correlateResidual().scale(at.noisePrecision()).addScaled(-1, weighted(gains, precisions));
        }

        double priorCost(double step) {
            ComplexMatrix moved = gains.copy().addScaled(step, direction);
            return dot(moved, weighted(moved, precisions));
        }
    }

    private DiffuseRemainder(MarginalLikelihood paths) {
        at = paths;
    }

    /** Returns the fitted remainder, if a model has echoes, does not move, and leaves more than noise. */
    public static Optional<DiffuseRemainder> of(FisherScoring scoring, MarginalLikelihood paths) {
        Observation observation = paths.observation();
        if (observation.varies() || paths.model().geometry().sources().stream().noneMatch(Echo.class::isInstance)) {
            return Optional.empty();
        }
        DiffuseRemainder remainder = new DiffuseRemainder(paths);
        for (int user = 0; user < observation.users(); user++) {
            remainder.parts.add(
                    remainder.new Part(user, Math.max(scoring.columnEnergy(user), Observation.LEAST_NOISE)));
        }
        if (remainder.parts.stream().noneMatch(part -> part.significant)) {
            return Optional.empty();
        }
        remainder.fit(scoring);
        return Optional.of(remainder);
    }

    private void fit(FisherScoring scoring) {
        double before = Double.POSITIVE_INFINITY;
        for (int step = 0; step < STEPS; step++) {
            scoring.checkCancelled();
            parts.forEach(Part::updateDescent);
            double size = sum(part -> dot(part.descent, weighted(part.descent, part.preconditioner)));
            for (Part part : parts) {
                part.direction.scale(size / before).addScaled(1, weighted(part.descent, part.preconditioner));
                part.change = part.grid.onBlocks(part.direction);
            }
            before = size;
            if (!advance()) {
                break;
            }
        }
        at = at.withLearnedNoise();
    }

    /** Moves to the minimum of a parabola along the direction, and tells whether that lowered the cost. */
    private boolean advance() {
        double cost = at.cost() + sum(part -> part.priorCost(0));
        double slope = sum(part -> dot(part.descent, part.direction));
        double curvature = moved(1).cost() + sum(part -> part.priorCost(1)) - cost + 2 * slope;
        if (!(slope > 0 && curvature > 0)) {
            return false;
        }
        double step = slope / curvature;
        MarginalLikelihood next = moved(step);
        if (next.cost() + sum(part -> part.priorCost(step)) >= cost) {
            return false;
        }
        at = next;
        parts.forEach(part -> part.gains.addScaled(step, part.direction));
        return true;
    }

    private MarginalLikelihood moved(double step) {
        List<List<ComplexMatrix>> channels = new ArrayList<>();
        for (int b = 0; b < at.channels().size(); b++) {
            int[] users = at.observation().blocks().get(b).users();
            List<ComplexMatrix> byStream = new ArrayList<>();
            for (int s = 0; s < users.length; s++) {
                ComplexMatrix change =
                        Objects.requireNonNull(parts.get(users[s]).change.get(b));
                byStream.add(at.channels().get(b).get(s).copy().addScaled(step, change));
            }
            channels.add(byStream);
        }
        return at.withChannels(channels);
    }

    /** Returns the likelihood of the paths and the remainder together. */
    public MarginalLikelihood likelihood() {
        return at;
    }

    /** Returns each user's remainder as antennas × subcarriers, in the observation's units. */
    List<ComplexMatrix> channels() {
        return parts.stream().map(part -> part.grid.onFullBand(part.gains)).toList();
    }

    private double sum(ToDoubleFunction<Part> term) {
        return parts.stream().mapToDouble(term).sum();
    }

    private static double sum(double[][] values) {
        return Arrays.stream(values).flatMapToDouble(Arrays::stream).sum();
    }

    private static ComplexMatrix weighted(ComplexMatrix values, double[][] weights) {
        return new ComplexMatrix(
                values.rows(), values.columns(), i -> values.row(i).copy().scale(weights[i]));
    }

    private static double dot(ComplexMatrix first, ComplexMatrix second) {
        return IntStream.range(0, first.rows())
                .mapToDouble(i -> first.row(i).dot(second.row(i)).re())
                .sum();
    }
}

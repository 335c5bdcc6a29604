package org.isacbench.receivers.detection;

import java.util.List;
import org.isacbench.numerics.linear.ComplexCholesky;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.HermitianEigen;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.receivers.paths.Observation;

/**
 * The covariance across the antennas of what a channel estimate leaves unexplained. A model can only miss what arrives,
 * so the covariance is free in the directions that hold a signal, and white in the others.
 *
 * @param inside the covariance in the directions that hold a signal
 * @param outside the variance in each of the other directions
 * @param others the number of those
 * @param samples the number of resource elements that it was measured on
 */
record ResidualCovariance(ComplexMatrix inside, double outside, int others, int samples) {
    /** A measurement counts once its squared distance from a belief is this many times what chance gives. */
    private static final double SIGNIFICANCE = 1.5;

    static ResidualCovariance white(double variance, int directions, int antennas) {
        return new ResidualCovariance(
                new ComplexMatrix(directions, directions).addToDiagonal(i -> variance),
                variance,
                antennas - directions,
                0);
    }

    /** Tells whether this is a belief in white noise that no measurement has changed. */
    boolean isWhite() {
        return samples == 0;
    }

    static ResidualCovariance pooled(List<ResidualCovariance> parts) {
        int samples = parts.stream().mapToInt(ResidualCovariance::samples).sum();
        ResidualCovariance first = parts.get(0);
        ComplexMatrix inside = new ComplexMatrix(first.inside.rows(), first.inside.rows());
        double outside = 0;
        for (ResidualCovariance part : parts) {
            inside.addScaled((double) part.samples / samples, part.inside);
            outside += part.outside * part.samples / samples;
        }
        return new ResidualCovariance(inside, outside, first.others, samples);
    }

    ComplexMatrix precision() {
        return new ComplexCholesky(inside.copy()).inverse();
    }

    /**
     * Returns this measurement drawn towards a belief, by the share of their distance that chance explains (after
     * Ledoit and Wolf, 2004). The belief always counts as one sample for each direction, which keeps the result regular.
     */
    ResidualCovariance shrunkTo(ResidualCovariance belief) {
        int size = inside.rows();
        ComplexMatrix ratio = belief.precision().times(inside);
        double share = beliefShare(ratio.trace() * ratio.trace() / samples, distance(ratio), size);
        double level = outside / belief.outside;
        double outsideShare =
                others == 0 ? 1 : beliefShare(1.0 / others / samples, (level - 1) * (level - 1), 1.0 / others);
        if (share == 1 && outsideShare == 1) {
            return belief;
        }
        double white = Math.max(outsideShare * belief.outside + (1 - outsideShare) * outside, Observation.LEAST_NOISE);
        ComplexMatrix mixed = inside.copy().scale(1 - share).addScaled(share, belief.inside);
        return new ResidualCovariance(
                mixed.addToDiagonal(i -> (1 - share) * Observation.LEAST_NOISE), white, others, samples);
    }

    private double beliefShare(double chance, double distance, double beliefSamples) {
        return SIGNIFICANCE * chance >= distance
                ? 1
                : Math.max(SIGNIFICANCE * chance / distance, beliefSamples / (beliefSamples + samples));
    }

    /** Returns the root of the summed squares of the relative differences from another, along its own axes. */
    double changeFrom(ResidualCovariance other) {
        return Math.sqrt(distance(other.precision().times(inside)) + Math.pow(outside / other.outside - 1, 2));
    }

    /** Returns Σ (λ - 1)² over a matrix's eigenvalues, which are real. */
    private static double distance(ComplexMatrix ratio) {
        ComplexMatrix difference = ratio.copy().addToDiagonal(i -> -1);
        return Math.max(0, difference.times(difference).trace());
    }

    /** Returns the covariance if the users send this many times the power: what exceeds a white noise grows with it. */
    ResidualCovariance atPower(double factor, double noiseVariance) {
        if (isWhite()) {
            return this;
        }
        double white = Math.min(outside, noiseVariance);
        return new ResidualCovariance(
                excessOver(white).scale(factor).addToDiagonal(i -> white), outside, others, samples);
    }

    /** Returns the part of {@link #inside} that lies above a white noise. */
    ComplexMatrix excessOver(double variance) {
        HermitianEigen eigen = HermitianEigen.of(inside);
        double[] values = eigen.values();
        ComplexMatrix axes = eigen.leading(values.length);
        ComplexMatrix weighted = new ComplexMatrix(
                values.length, values.length, i -> axes.row(i).copy().scale(Math.max(0, values[i] - variance)));
        return ComplexMatrix.product(weighted, MatrixForm.TRANSPOSE, axes, MatrixForm.CONJUGATE);
    }
}

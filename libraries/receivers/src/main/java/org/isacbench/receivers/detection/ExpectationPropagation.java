package org.isacbench.receivers.detection;

import java.util.Arrays;
import org.isacbench.api.Modulation;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.HermitianBatch;
import org.isacbench.numerics.linear.RealCholesky;
import org.jspecify.annotations.Nullable;

/**
 * Detects symbols of power 1 from a constellation by expectation propagation (Céspedes, Olmos, Sánchez-Fernández and
 * Perez-Cruz, 2014), on many resource elements at once. Each symbol's discrete prior is replaced by the Gaussian that
 * gives the same posterior moments. The first pass is linear MMSE detection with soft demapping, which is exact for one
 * stream. A Gaussian is its precision and its pull, precision times mean.
 */
public final class ExpectationPropagation {
    /** Further passes correct few more symbols, and make the soft bits surer than they are right. */
    public static final int PASSES = 5;

    private static final double DAMPING = 0.5;
    /** A posterior keeps this share of the variance that it had without the constellation, so a wrong one can be undone. */
    private static final double LEAST_VARIANCE_SHARE = 0.5;
    /** Keeps the precision of a symbol that a decoder is sure of far from where doubles cancel. */
    private static final double LEAST_PRIOR_VARIANCE = 1e-6;

    private final PamAxis axis;
    private final HermitianBatch information;
    private final ComplexMatrix evidence;
    private final double @Nullable [][] bitPriors;
    private final int streams;
    private final int slots;
    private final double[][] priorPrecisions;
    private final ComplexMatrix priorPulls;
    private final double[][] cavityPrecisions;
    private final ComplexMatrix cavityPulls;
    private final ComplexMatrix means;
    private final double[][] variances;
    private final HermitianBatch joint;

    /**
     * Runs the detector.
     *
     * @param information Hᴴ·C⁻¹·H for each slot, with the noise's covariance C
     * @param evidence Hᴴ·C⁻¹·y, streams × slots
     * @param bitPriors finite LLRs from a decoder, laid out as {@link #bitLlrs}, or null for none
     */
    public ExpectationPropagation(
            Modulation modulation,
            HermitianBatch information,
            ComplexMatrix evidence,
            double @Nullable [][] bitPriors,
            int passes) {
        this.information = information;
        this.evidence = evidence;
        this.bitPriors = bitPriors;
        streams = evidence.rows();
        slots = evidence.columns();
        axis = new PamAxis(modulation, slots);
        priorPrecisions = new double[streams][slots];
        priorPulls = new ComplexMatrix(streams, slots);
        cavityPrecisions = new double[streams][slots];
        cavityPulls = new ComplexMatrix(streams, slots);
        means = new ComplexMatrix(streams, slots);
        variances = new double[streams][slots];
        joint = HermitianBatch.zeros(streams, slots);
        start();
        propagate();
        for (int pass = 1; pass < passes && streams > 1; pass++) {
            refine();
            propagate();
        }
    }

    private void start() {
        for (int s = 0; s < streams; s++) {
            Arrays.fill(priorPrecisions[s], 1);
            if (bitPriors != null) {
                demap(s);
                for (int n = 0; n < slots; n++) {
                    priorPrecisions[s][n] = 1 / Math.max(variances[s][n], LEAST_PRIOR_VARIANCE);
                }
                priorPulls.row(s).addScaled(1, means.row(s)).scale(priorPrecisions[s]);
            }
        }
    }

    /** Finds what the signal and the other streams say of each symbol, and its posterior on the constellation. */
    private void propagate() {
        HermitianBatch covariance = joint.set(1, information);
        for (int s = 0; s < streams; s++) {
            RealCholesky.addScaled(covariance.at(s, s).re, 1, priorPrecisions[s], slots);
        }
        covariance.invertQuickly();
        ComplexMatrix centres = covariance.times(evidence.copy().addScaled(1, priorPulls));
        for (int s = 0; s < streams; s++) {
            double[] spread = covariance.at(s, s).re;
            ComplexVector centre = centres.row(s);
            ComplexVector prior = priorPulls.row(s);
            ComplexVector cavity = cavityPulls.row(s);
            for (int n = 0; n < slots; n++) {
                double precision = 1 / spread[n];
                cavityPrecisions[s][n] = Math.max(0, precision - priorPrecisions[s][n]);
                cavity.re[n] = centre.re[n] * precision - prior.re[n];
                cavity.im[n] = centre.im[n] * precision - prior.im[n];
            }
            demap(s);
        }
    }

    private void demap(int stream) {
        Arrays.fill(variances[stream], 0);
        observe(stream, 0);
        axis.moments(means.row(stream).re, variances[stream]);
        observe(stream, 1);
        axis.moments(means.row(stream).im, variances[stream]);
    }

    /** Even bits choose the real part, and odd bits the imaginary part. */
    private void observe(int stream, int part) {
        double[][] priors = null;
        if (bitPriors != null) {
            priors = new double[axis.bits()][];
            for (int bit = 0; bit < priors.length; bit++) {
                priors[bit] = bitPriors[row(stream, part, bit)];
            }
        }
        ComplexVector pulls = cavityPulls.row(stream);
        axis.observe(part == 0 ? pulls.re : pulls.im, cavityPrecisions[stream], priors);
    }

    private int row(int stream, int part, int bit) {
        return 2 * (stream * axis.bits() + bit) + part;
    }

    private void refine() {
        for (int s = 0; s < streams; s++) {
            ComplexVector mean = means.row(s);
            ComplexVector prior = priorPulls.row(s);
            ComplexVector cavity = cavityPulls.row(s);
            double[] priorPrecision = priorPrecisions[s];
            double[] cavityPrecision = cavityPrecisions[s];
            double[] variance = variances[s];
            for (int n = 0; n < slots; n++) {
                double precision = 1 / Math.max(variance[n], LEAST_VARIANCE_SHARE / (1 + cavityPrecision[n]));
                double step = precision > cavityPrecision[n] ? DAMPING : 0;
                priorPrecision[n] += step * (precision - cavityPrecision[n] - priorPrecision[n]);
                prior.re[n] += step * (mean.re[n] * precision - cavity.re[n] - prior.re[n]);
                prior.im[n] += step * (mean.im[n] * precision - cavity.im[n] - prior.im[n]);
            }
        }
    }

    /** Returns the posterior means, streams × slots, and not a copy. */
    public ComplexMatrix means() {
        return means;
    }

    /** Returns the Gaussian's correlations with the discrete posterior's variances. */
    public HermitianBatch covariance() {
        double[][] factors = new double[streams][slots];
        for (int s = 0; s < streams; s++) {
            double[] spread = joint.at(s, s).re;
            for (int n = 0; n < slots; n++) {
                factors[s][n] = Math.sqrt(variances[s][n] / spread[n]);
            }
        }
        return joint.scaled(factors);
    }

    /** Returns ln P(0) / P(1) at [stream · bits + bit][slot], each without its own prior. */
    public double[][] bitLlrs() {
        double[][] llrs = new double[2 * streams * axis.bits()][];
        for (int s = 0; s < streams; s++) {
            for (int part = 0; part < 2; part++) {
                observe(s, part);
                for (int bit = 0; bit < axis.bits(); bit++) {
                    int row = row(s, part, bit);
                    llrs[row] = axis.llrs(bit);
                    if (bitPriors != null) {
                        RealCholesky.addScaled(llrs[row], -1, bitPriors[row], slots);
                    }
                }
            }
        }
        return llrs;
    }
}

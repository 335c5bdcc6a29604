package org.isacbench.numerics.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.isacbench.api.Modulation;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.HermitianBatch;
import org.isacbench.numerics.linear.RealCholesky;

/**
 * Detects symbols from a constellation by expectation propagation (Céspedes, Olmos, Sánchez-Fernández and Perez-Cruz,
 * 2014). Each symbol's discrete prior is replaced by the Gaussian that gives the same posterior moments. The first pass
 * is linear MMSE detection with soft demapping, which is exact for one stream.
 */
public final class QamDetector implements Detector {
    private static final int PASSES = 10;
    private static final double DAMPING = 0.5;

    private final PamAxis axis;

    public QamDetector(Modulation modulation) {
        axis = new PamAxis(modulation);
    }

    @Override
    public SymbolPosterior detect(
            SignalBlock block, MatchedFilter matched, double noisePrecision, SymbolPosterior previous) {
        HermitianBatch information = matched.gram().scaled(block.dataStd()).affine(noisePrecision, stream -> 0);
        List<ComplexMatrix> means = new ArrayList<>();
        List<HermitianBatch> covariances = new ArrayList<>();
        List<double[][]> llrs = new ArrayList<>();
        for (int t = 0; t < block.repeats(); t++) {
            ComplexMatrix evidence =
                    scaled(matched.surprise(t, block.pilots().get(t)).scale(noisePrecision), block);
            Messages messages = new Messages(information, evidence);
            for (int pass = 1; pass < PASSES && block.streams() > 1; pass++) {
                // Beliefs harden gradually, so that an early wrong decision can still be undone.
                messages.refine(Math.scalb(1.0, -pass));
            }
            llrs.add(messages.bitLlrs());
            means.add(scaled(messages.means, block).addScaled(1, block.pilots().get(t)));
            covariances.add(messages.covariance().scaled(block.dataStd()));
        }
        return SymbolPosterior.of(means, covariances).withBitLlrs(llrs);
    }

    private static ComplexMatrix scaled(ComplexMatrix byStream, SignalBlock block) {
        return new ComplexMatrix(
                block.streams(), block.slots(), s -> byStream.row(s).scale(block.dataStd()[s]));
    }

    /** The state for one repeat, on symbols of power 1. A Gaussian is its precision and its pull, precision times mean. */
    private final class Messages {
        private final HermitianBatch information;
        private final ComplexMatrix evidence;
        private final int streams;
        private final int slots;
        private final double[][] priorPrecisions;
        private final ComplexMatrix priorPulls;
        private final double[][] cavityPrecisions;
        private final ComplexMatrix cavityPulls;
        private final ComplexMatrix means;
        private final double[][] variances;
        private HermitianBatch joint;

        Messages(HermitianBatch information, ComplexMatrix evidence) {
            this.information = information;
            this.evidence = evidence;
            streams = evidence.rows();
            slots = evidence.columns();
            priorPrecisions = new double[streams][slots];
            Arrays.stream(priorPrecisions).forEach(row -> Arrays.fill(row, 1));
            priorPulls = new ComplexMatrix(streams, slots);
            cavityPrecisions = new double[streams][slots];
            cavityPulls = new ComplexMatrix(streams, slots);
            means = new ComplexMatrix(streams, slots);
            variances = new double[streams][slots];
            joint = propagate();
        }

        /** Finds what the signal and the other streams say of each symbol, and its posterior on the constellation. */
        private HermitianBatch propagate() {
            HermitianBatch covariance = information.affine(1, stream -> 0);
            for (int s = 0; s < streams; s++) {
                RealCholesky.addScaled(covariance.at(s, s).re, 1, priorPrecisions[s], slots);
            }
            covariance.invert();
            ComplexMatrix centres = covariance.times(evidence.copy().addScaled(1, priorPulls));
            for (int s = 0; s < streams; s++) {
                for (int n = 0; n < slots; n++) {
                    double precision = 1 / covariance.at(s, s).re[n];
                    Complex pull = centres.get(s, n)
                            .times(precision)
                            .plus(priorPulls.get(s, n).times(-1));
                    cavityPrecisions[s][n] = Math.max(0, precision - priorPrecisions[s][n]);
                    cavityPulls.row(s).set(n, pull);
                    PamAxis.Moments re = axis.moments(pull.re(), cavityPrecisions[s][n]);
                    PamAxis.Moments im = axis.moments(pull.im(), cavityPrecisions[s][n]);
                    means.row(s).set(n, new Complex(re.mean(), im.mean()));
                    variances[s][n] = re.variance() + im.variance();
                }
            }
            return covariance;
        }

        void refine(double leastVariance) {
            for (int s = 0; s < streams; s++) {
                for (int n = 0; n < slots; n++) {
                    double precision = 1 / Math.max(variances[s][n], leastVariance / (1 + cavityPrecisions[s][n]));
                    if (precision > cavityPrecisions[s][n]) {
                        Complex pull = means.get(s, n)
                                .times(precision)
                                .plus(cavityPulls.get(s, n).times(-1));
                        priorPrecisions[s][n] += DAMPING * (precision - cavityPrecisions[s][n] - priorPrecisions[s][n]);
                        priorPulls
                                .row(s)
                                .set(n, priorPulls.get(s, n).times(1 - DAMPING).plus(pull.times(DAMPING)));
                    }
                }
            }
            joint = propagate();
        }

        /** Returns the Gaussian's correlations with the discrete posterior's variances. */
        HermitianBatch covariance() {
            double[][] factors = new double[streams][slots];
            for (int s = 0; s < streams; s++) {
                for (int n = 0; n < slots; n++) {
                    factors[s][n] = Math.sqrt(variances[s][n] / joint.at(s, s).re[n]);
                }
            }
            return joint.scaled(factors);
        }

        double[][] bitLlrs() {
            int bits = 2 * axis.bits();
            double[][] llrs = new double[streams * bits][slots];
            for (int row = 0; row < llrs.length; row++) {
                int s = row / bits;
                double[] pulls = row % 2 == 0 ? cavityPulls.row(s).re : cavityPulls.row(s).im;
                for (int n = 0; n < slots; n++) {
                    llrs[row][n] = axis.llr(row % bits / 2, pulls[n], cavityPrecisions[s][n]);
                }
            }
            return llrs;
        }
    }
}

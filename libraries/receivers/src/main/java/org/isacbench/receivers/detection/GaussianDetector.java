package org.isacbench.receivers.detection;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.HermitianBatch;
import org.isacbench.numerics.linear.Scratch;
import org.isacbench.receivers.signal.SignalBlock;
import org.isacbench.receivers.signal.SymbolPosterior;

/** Linear MMSE detection, which is exact for Gaussian data: q(x) of Eq. (37), with the means of Eq. (27). */
public final class GaussianDetector implements Detector {
    private final boolean fullCovariance;

    /** Makes a detector whose posterior keeps the streams' correlations, or is the best one without any. */
    public GaussianDetector(boolean fullCovariance) {
        this.fullCovariance = fullCovariance;
    }

    /**
     * The exact posterior.
     *
     * @param logDeterminant ln det(I + γ·D·HᴴH·D) summed over the resource elements, for prior deviations D
     */
    public record Posterior(SymbolPosterior symbols, double logDeterminant) {}

    @Override
    public SymbolPosterior detect(
            SignalBlock block, MatchedFilter matched, double noisePrecision, SymbolPosterior previous) {
        return detect(block, matched, noisePrecision, previous, new Scratch());
    }

    @Override
    public SymbolPosterior detect(
            SignalBlock block,
            MatchedFilter matched,
            double noisePrecision,
            SymbolPosterior previous,
            Scratch scratch) {
        SymbolPosterior exact =
                posterior(block, matched, noisePrecision, scratch).symbols();
        return fullCovariance
                ? exact
                : SymbolPosterior.of(
                        exact.means(),
                        Collections.nCopies(block.repeats(), independentCovariance(block, matched, noisePrecision)));
    }

    public static Posterior posterior(SignalBlock block, MatchedFilter matched, double noisePrecision) {
        return posterior(block, matched, noisePrecision, new Scratch());
    }

    /** Returns the exact posterior, on loan from a scratch. */
    public static Posterior posterior(
            SignalBlock block, MatchedFilter matched, double noisePrecision, Scratch scratch) {
        // The covariance is D·(I + γ·D·HᴴH·D)⁻¹·D, a form that allows deviations of 0.
        HermitianBatch covariance =
                matched.gram().times(noisePrecision, scratch).scale(block.dataStd());
        for (int s = 0; s < block.streams(); s++) {
            double[] diagonal = covariance.at(s, s).re;
            for (int n = 0; n < diagonal.length; n++) {
                diagonal[n]++;
            }
        }
        double logDeterminant = block.repeats() * covariance.invert();
        covariance.scale(block.dataStd());
        List<ComplexMatrix> means = new ArrayList<>();
        for (int t = 0; t < block.repeats(); t++) {
            ComplexMatrix pilots = block.pilots().get(t);
            means.add(covariance
                    .times(
                            block.hasPilots()
                                    ? matched.surprise(t, pilots)
                                    : matched.outputs().get(t),
                            scratch)
                    .scale(noisePrecision)
                    .addScaled(1, pilots));
        }
        return new Posterior(
                SymbolPosterior.of(means, Collections.nCopies(block.repeats(), covariance), scratch), logDeterminant);
    }

    /** Returns the reciprocals of the diagonal of the paper's W_x: the variances of Eq. (27). */
    public static HermitianBatch independentCovariance(
            SignalBlock block, MatchedFilter matched, double noisePrecision) {
        HermitianBatch covariance = HermitianBatch.zeros(block.streams(), block.slots());
        for (int s = 0; s < block.streams(); s++) {
            for (int n = 0; n < block.slots(); n++) {
                double power = block.dataStd()[s][n] * block.dataStd()[s][n];
                covariance.at(s, s).re[n] =
                        power / (1 + noisePrecision * power * matched.gram().at(s, s).re[n]);
            }
        }
        return covariance;
    }
}

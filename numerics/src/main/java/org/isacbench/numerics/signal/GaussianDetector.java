package org.isacbench.numerics.signal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.HermitianBatch;

/** Linear MMSE detection, which is exact for Gaussian data. */
public final class GaussianDetector implements Detector {
    private final boolean fullCovariance;

    /** Makes a detector whose posterior keeps the streams' correlations, or is the best one without any. */
    public GaussianDetector(boolean fullCovariance) {
        this.fullCovariance = fullCovariance;
    }

    @Override
    public Symbols detect(Block block, Matched matched, double noisePrecision, Symbols previous) {
        HermitianBatch covariance = covariance(matched, noisePrecision, block.dataStd());
        List<ComplexMatrix> means = new ArrayList<>();
        for (int t = 0; t < block.repeats(); t++) {
            means.add(mean(matched, t, noisePrecision, block.pilots().get(t), covariance));
        }
        HermitianBatch kept = fullCovariance ? covariance : independentCovariance(block, matched, noisePrecision);
        return Symbols.of(means, Collections.nCopies(block.repeats(), kept));
    }

    /** Returns D·(I + γ·D·HᴴH·D)⁻¹·D, a form that allows prior deviations D of 0. */
    static HermitianBatch covariance(Matched matched, double noisePrecision, double[][] priorStd) {
        HermitianBatch whitened = matched.gram().scaled(priorStd).affine(noisePrecision, stream -> 1);
        whitened.invert();
        return whitened.scaled(priorStd);
    }

    /** Returns the posterior mean in one repeat, given the prior mean and the posterior covariance. */
    public static ComplexMatrix mean(
            Matched matched, int repeat, double noisePrecision, ComplexMatrix prior, HermitianBatch covariance) {
        ComplexMatrix surprise = matched.outputs()
                .get(repeat)
                .copy()
                .addScaled(-1, matched.gram().times(prior));
        return covariance.times(surprise).scale(noisePrecision).addScaled(1, prior);
    }

    /** Returns the reciprocals of the diagonal of the paper's W_x. */
    public static HermitianBatch independentCovariance(Block block, Matched matched, double noisePrecision) {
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

package org.isacbench.bisvbi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.HermitianBatch;
import org.isacbench.numerics.linear.RealCholesky;
import org.isacbench.receivers.detection.Detector;
import org.isacbench.receivers.detection.GaussianDetector;
import org.isacbench.receivers.detection.MatchedFilter;
import org.isacbench.receivers.signal.SignalBlock;
import org.isacbench.receivers.signal.SymbolPosterior;

/**
 * The paper's data update for many streams, which inverts no matrix: a majorisation-minimisation step from the last
 * mean, then gradient steps. We make the steps conjugate, since nearby users make plain ones crawl. The posterior is
 * diagonal, and no step raises the variational objective.
 */
final class InverseFreeDetector implements Detector {
    private final int steps;

    InverseFreeDetector(int steps) {
        this.steps = steps;
    }

    @Override
    public SymbolPosterior detect(
            SignalBlock block, MatchedFilter matched, double noisePrecision, SymbolPosterior previous) {
        // In units of their prior deviations D, the data solve (I + γ·D·HᴴH·D)·ξ = γ·D·Hᴴ(y - H·pilots).
        HermitianBatch system = matched.gram().scaled(block.dataStd()).affine(noisePrecision, stream -> 1);
        List<ComplexMatrix> means = new ArrayList<>();
        for (int t = 0; t < block.repeats(); t++) {
            ComplexMatrix pilots = block.pilots().get(t);
            ComplexMatrix target = matched.surprise(t, pilots).scale(noisePrecision);
            ComplexMatrix whitened = previous.means().get(t).copy().addScaled(-1, pilots);
            for (int s = 0; s < block.streams(); s++) {
                target.row(s).scale(block.dataStd()[s]);
                whitened.row(s)
                        .scale(Arrays.stream(block.dataStd()[s])
                                .map(std -> std > 0 ? 1 / std : 0)
                                .toArray());
            }
            solve(system, target, whitened);
            means.add(new ComplexMatrix(
                            block.streams(), block.slots(), s -> whitened.row(s).scale(block.dataStd()[s]))
                    .addScaled(1, pilots));
        }
        return SymbolPosterior.of(
                means,
                Collections.nCopies(
                        block.repeats(), GaussianDetector.independentCovariance(block, matched, noisePrecision)));
    }

    private void solve(HermitianBatch system, ComplexMatrix target, ComplexMatrix x) {
        double[] ones = new double[x.columns()];
        double[] trace = new double[x.columns()];
        Arrays.fill(ones, 1);
        for (int s = 0; s < system.size(); s++) {
            RealCholesky.addScaled(trace, 1, system.at(s, s).re, trace.length);
        }
        // The trace bounds the largest eigenvalue, so this step minimises a majorant.
        x.addScaled(1, scaled(target.copy().addScaled(-1, system.times(x)), ones, trace));
        ComplexMatrix residual = target.copy().addScaled(-1, system.times(x));
        ComplexMatrix direction = residual.copy();
        double[] energy = residual.dotColumns(residual).re;
        for (int i = 0; i < steps; i++) {
            ComplexMatrix image = system.times(direction);
            double[] curvature = direction.dotColumns(image).re;
            x.addScaled(1, scaled(direction, energy, curvature));
            residual.addScaled(-1, scaled(image, energy, curvature));
            double[] next = residual.dotColumns(residual).re;
            direction = scaled(direction, next, energy).addScaled(1, residual);
            energy = next;
        }
    }

    /** Returns a copy with each column multiplied by its own ratio, or by 0 once that column has converged. */
    private static ComplexMatrix scaled(ComplexMatrix matrix, double[] numerators, double[] denominators) {
        double[] ratios = new double[numerators.length];
        Arrays.setAll(ratios, n -> denominators[n] > Double.MIN_NORMAL ? numerators[n] / denominators[n] : 0);
        return new ComplexMatrix(
                matrix.rows(), matrix.columns(), s -> matrix.row(s).copy().scale(ratios));
    }
}

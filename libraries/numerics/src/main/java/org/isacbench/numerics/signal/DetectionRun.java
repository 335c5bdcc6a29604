package org.isacbench.numerics.signal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.HermitianBatch;
import org.isacbench.numerics.linear.MatrixForm;

/**
 * Resource elements whose residuals are taken to have one covariance, as a rule those of one symbol, with the channel
 * that an estimator found there. Their signals are kept in the directions from which anything arrives.
 */
final class DetectionRun {
    private final SignalBlock block;
    private final double[] errorEnergies;
    private final MatchedFilter whole;
    private final List<ComplexMatrix> channels;
    private final ComplexMatrix received;
    private final int elements;
    private final double energySent;

    /**
     * Makes a run of a block with one repeat.
     *
     * @param responses antennas × slots, for each stream
     * @param errorEnergies what to add to each stream's entry of HᴴH for its channel's known error
     * @param directions orthonormal rows
     */
    DetectionRun(SignalBlock block, List<ComplexMatrix> responses, double[] errorEnergies, ComplexMatrix directions) {
        this.block = block;
        this.errorEnergies = errorEnergies;
        whole = MatchedFilter.of(responses, responses, block.received());
        channels =
                responses.stream().map(response -> along(directions, response)).toList();
        received = along(directions, block.received().get(0));
        double[] powers = powersSent(block);
        elements = (int) Arrays.stream(powers).filter(power -> power > 0).count();
        energySent = Arrays.stream(powers).sum();
    }

    /** Returns the expected power of all streams together in each slot of a block's first repeat. */
    static double[] powersSent(SignalBlock block) {
        ComplexMatrix pilots = block.pilots().get(0);
        double[] powers = pilots.dotColumns(pilots).re;
        for (double[] std : block.dataStd()) {
            Arrays.setAll(powers, slot -> powers[slot] + std[slot] * std[slot]);
        }
        return powers;
    }

    private static ComplexMatrix along(ComplexMatrix directions, ComplexMatrix signals) {
        return ComplexMatrix.product(directions, MatrixForm.CONJUGATE, signals, MatrixForm.PLAIN);
    }

    boolean hasData() {
        return block.hasData();
    }

    /** Returns the mean power of all streams together. */
    double powerSent() {
        return energySent / elements;
    }

    SymbolPosterior pilots() {
        return SymbolPosterior.exactly(block.pilots());
    }

    /** Detects the data in noise of this covariance. */
    SymbolPosterior detect(Detector detector, ResidualCovariance noise) {
        double white = 1 / noise.outside();
        ComplexMatrix correction = noise.precision().addToDiagonal(direction -> -white);
        MatchedFilter inside =
                MatchedFilter.of(channels.stream().map(correction::times).toList(), channels, List.of(received));
        HermitianBatch expected = whole.withUncertainty(s -> errorEnergies[s]).gram();
        MatchedFilter whitened = new MatchedFilter(
                new HermitianBatch(
                        block.streams(),
                        block.slots(),
                        (i, j) -> inside.gram().at(i, j).addScaled(white, expected.at(i, j))),
                List.of(inside.outputs().get(0).addScaled(white, whole.outputs().get(0))));
        return detector.detect(block, whitened, 1, pilots());
    }

    /** Returns the mean of ⟨(y - Hx)·(y - Hx)ᴴ⟩ under a belief about the symbols. */
    ResidualCovariance residual(SymbolPosterior symbols) {
        ComplexMatrix residual = received.copy();
        ComplexMatrix sum = new ComplexMatrix(received.rows(), received.rows());
        for (int j = 0; j < channels.size(); j++) {
            residual.addScaled(
                    -1, channels.get(j).timesColumns(symbols.means().get(0).row(j)));
            sum.addProduct(doubt(symbols, j), MatrixForm.PLAIN, channels.get(j), MatrixForm.ADJOINT);
        }
        sum.addProduct(residual, MatrixForm.PLAIN, residual, MatrixForm.ADJOINT);
        ComplexMatrix signal = block.received().get(0);
        int others = signal.rows() - received.rows();
        double elsewhere = signal.energy() + whole.misfit(symbols) - sum.trace();
        return new ResidualCovariance(
                sum.scale(1.0 / elements), elsewhere / ((double) Math.max(1, others) * elements), others, elements);
    }

    /** Returns a stream's column of H·Σ in each slot, for the symbols' covariance Σ. */
    private ComplexMatrix doubt(SymbolPosterior symbols, int stream) {
        ComplexMatrix doubt = new ComplexMatrix(received.rows(), received.columns());
        for (int i = 0; i < channels.size(); i++) {
            for (int row = 0; row < doubt.rows(); row++) {
                doubt.row(row)
                        .addProduct(
                                channels.get(i).row(row),
                                symbols.covariances().get(0).at(i, stream));
            }
        }
        return doubt;
    }

    /** Detects Gaussian data in white noise, and adds to their covariance what the filter passes of a greater one. */
    SymbolPosterior detectLinearly(Detector detector, ResidualCovariance white, ResidualCovariance actual) {
        SymbolPosterior symbols = detect(detector, white);
        SymbolPosterior exact = detect(new GaussianDetector(true), white);
        ComplexMatrix excess = actual.excessOver(white.outside());
        List<ComplexMatrix> filters = IntStream.range(0, block.streams())
                .mapToObj(s -> doubt(exact, s).scale(1 / white.outside()))
                .toList();
        List<ComplexMatrix> passed = filters.stream().map(excess::times).toList();
        HermitianBatch covariance = new HermitianBatch(
                block.streams(),
                block.slots(),
                (i, j) -> filters.get(i)
                        .dotColumns(passed.get(j))
                        .addScaled(1, symbols.covariances().get(0).at(i, j)));
        return SymbolPosterior.of(symbols.means(), List.of(covariance));
    }
}

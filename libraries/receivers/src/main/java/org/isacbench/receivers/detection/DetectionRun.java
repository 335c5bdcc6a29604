package org.isacbench.receivers.detection;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.HermitianBatch;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.numerics.linear.Scratch;
import org.isacbench.receivers.signal.SignalBlock;
import org.isacbench.receivers.signal.SymbolPosterior;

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
    private final SymbolPosterior pilots;
    private final int elements;
    private final double energySent;

    /**
     * A channel, as the symbols that share it need it.
     *
     * @param responses antennas × slots, for each stream
     * @param gram HᴴH
     * @param inside the responses along the signals' directions
     */
    record Channel(List<ComplexMatrix> responses, HermitianBatch gram, List<ComplexMatrix> inside) {
        static Channel of(List<ComplexMatrix> responses, ComplexMatrix directions) {
            return new Channel(
                    responses,
                    MatchedFilter.of(responses, responses, List.of()).gram(),
                    responses.stream()
                            .map(response -> along(directions, response))
                            .toList());
        }
    }

    /**
     * Makes a run of a block with one repeat.
     *
     * @param errorEnergies what to add to each stream's entry of HᴴH for its channel's known error
     * @param directions orthonormal rows
     */
    DetectionRun(SignalBlock block, Channel channel, double[] errorEnergies, ComplexMatrix directions) {
        this.block = block;
        this.errorEnergies = errorEnergies;
        ComplexMatrix signal = block.received().get(0);
        whole = new MatchedFilter(
                channel.gram,
                List.of(new ComplexMatrix(
                        block.streams(),
                        block.slots(),
                        s -> channel.responses.get(s).dotColumns(signal))));
        pilots = SymbolPosterior.exactly(block.pilots());
        channels = channel.inside;
        received = along(directions, signal);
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
        return pilots;
    }

    /** Detects the data in noise of this covariance. */
    SymbolPosterior detect(Detector detector, ResidualCovariance noise, Scratch scratch) {
        double white = 1 / noise.outside();
        MatchedFilter expected = whole.withUncertainty(s -> errorEnergies[s]);
        if (noise.isWhite()) {
            return detector.detect(block, expected, white, pilots(), scratch);
        }
        ComplexMatrix correction = noise.precision().addToDiagonal(direction -> -white);
        List<ComplexMatrix> weights = channels.stream()
                .map(channel -> scratch.product(correction, MatrixForm.PLAIN, channel, MatrixForm.PLAIN))
                .toList();
        MatchedFilter whitened = new MatchedFilter(
                new HermitianBatch(
                        block.streams(),
                        block.slots(),
                        (i, j) -> weights.get(i)
                                .dotColumns(channels.get(j))
                                .addScaled(white, expected.gram().at(i, j)),
                        scratch),
                List.of(new ComplexMatrix(
                                block.streams(),
                                block.slots(),
                                s -> weights.get(s).dotColumns(received))
                        .addScaled(white, whole.outputs().get(0))));
        return detector.detect(block, whitened, 1, pilots(), scratch);
    }

    /** Returns the mean of ⟨(y - Hx)·(y - Hx)ᴴ⟩ under a belief about the symbols. */
    ResidualCovariance residual(SymbolPosterior symbols, Scratch scratch) {
        ComplexMatrix residual =
                scratch.matrix(received.rows(), received.columns()).addScaled(-1, received);
        ComplexMatrix sum = new ComplexMatrix(received.rows(), received.rows());
        for (int j = 0; j < channels.size(); j++) {
            for (int row = 0; row < residual.rows(); row++) {
                residual.row(row)
                        .addProduct(
                                channels.get(j).row(row), symbols.means().get(0).row(j));
            }
            sum.addProduct(doubt(symbols, j, scratch), MatrixForm.PLAIN, channels.get(j), MatrixForm.ADJOINT);
        }
        sum.addProduct(residual, MatrixForm.PLAIN, residual, MatrixForm.ADJOINT);
        ComplexMatrix signal = block.received().get(0);
        int others = signal.rows() - received.rows();
        double elsewhere = signal.energy() + whole.misfit(symbols) - sum.trace();
        return new ResidualCovariance(
                sum.scale(1.0 / elements), elsewhere / ((double) Math.max(1, others) * elements), others, elements);
    }

    /** Returns a stream's column of H·Σ in each slot, for the symbols' covariance Σ. */
    private ComplexMatrix doubt(SymbolPosterior symbols, int stream, Scratch scratch) {
        ComplexMatrix doubt = scratch.matrix(received.rows(), received.columns());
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
    SymbolPosterior detectLinearly(
            Detector detector, ResidualCovariance white, ResidualCovariance actual, Scratch scratch) {
        SymbolPosterior symbols = detect(detector, white, new Scratch());
        if (actual.isWhite()) {
            return symbols;
        }
        SymbolPosterior exact = detect(new GaussianDetector(true), white, scratch);
        ComplexMatrix excess = actual.excessOver(white.outside());
        List<ComplexMatrix> filters = IntStream.range(0, block.streams())
                .mapToObj(s -> doubt(exact, s, scratch).scale(1 / white.outside()))
                .toList();
        List<ComplexMatrix> passed = filters.stream()
                .map(filter -> scratch.product(excess, MatrixForm.PLAIN, filter, MatrixForm.PLAIN))
                .toList();
        HermitianBatch covariance = new HermitianBatch(
                block.streams(),
                block.slots(),
                (i, j) -> filters.get(i)
                        .dotColumns(passed.get(j))
                        .addScaled(1, symbols.covariances().get(0).at(i, j)));
        return SymbolPosterior.of(symbols.means(), List.of(covariance));
    }
}

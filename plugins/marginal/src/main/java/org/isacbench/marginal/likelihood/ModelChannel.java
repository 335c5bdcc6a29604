package org.isacbench.marginal.likelihood;

import java.util.List;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.HermitianBatch;
import org.isacbench.numerics.linear.Scratch;
import org.isacbench.receivers.detection.MatchedFilter;
import org.isacbench.receivers.geometry.ChannelDerivatives;
import org.isacbench.receivers.paths.Dictionary;
import org.isacbench.receivers.signal.SymbolPosterior;

/**
 * The channel H of a model on each block, in the basis in which it is cheapest to work with. A stream's residual is
 * ⟨conj(x)·(y - H·x)⟩ summed over the repeats: σ² times the log-likelihood's gradient by that stream's channel.
 */
interface ModelChannel {
    static ModelChannel of(Dictionary dictionary, ComplexVector gains) {
        // Counted in multiplications, the beams are the cheaper basis up to about half as many as there are antennas.
        return 2 * dictionary.steering().rows() <= dictionary.steering().columns()
                ? new BeamChannel(dictionary, gains)
                : new AntennaChannel(dictionary, dictionary.onAntennas(gains));
    }

    /** Returns antennas × slots for each block and stream. */
    List<List<ComplexMatrix>> onAntennas();

    MatchedFilter matched(int block, Scratch scratch);

    /** Returns antennas × slots. */
    ComplexMatrix residual(int block, int stream, SymbolPosterior symbols, Scratch scratch);

    /** Adds each derivative's inner product with its stream's residual on a block. */
    void addCorrelations(
            int block, SymbolPosterior symbols, ChannelDerivatives tangents, ComplexVector sum, Scratch scratch);

    /** Returns Σ conj(x)·signal over the repeats, for the mean of a stream's symbols. */
    static ComplexMatrix demodulated(
            SymbolPosterior symbols, int stream, List<ComplexMatrix> signals, Scratch scratch) {
        ComplexMatrix sum = scratch.matrix(signals.get(0).rows(), signals.get(0).columns());
        for (int row = 0; row < sum.rows(); row++) {
            for (int t = 0; t < signals.size(); t++) {
                sum.row(row)
                        .addConjugateProduct(
                                symbols.means().get(t).row(stream),
                                signals.get(t).row(row));
            }
        }
        return sum;
    }

    /** Returns -⟨conj(x_stream)·x_other⟩ in a row for each other stream. */
    static ComplexMatrix negatedMoments(SymbolPosterior symbols, int stream, Scratch scratch) {
        HermitianBatch moments = symbols.moments();
        ComplexMatrix negated = scratch.matrix(moments.size(), moments.at(0, 0).length());
        for (int other = 0; other < moments.size(); other++) {
            negated.row(other).addScaled(-1, moments.at(stream, other));
        }
        return negated;
    }
}

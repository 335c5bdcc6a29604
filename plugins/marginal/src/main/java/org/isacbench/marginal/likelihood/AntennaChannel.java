package org.isacbench.marginal.likelihood;

import java.util.List;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.numerics.linear.Scratch;
import org.isacbench.receivers.detection.MatchedFilter;
import org.isacbench.receivers.geometry.ChannelDerivatives;
import org.isacbench.receivers.paths.Dictionary;
import org.isacbench.receivers.signal.SignalBlock;
import org.isacbench.receivers.signal.SymbolPosterior;

/** A channel of many paths, held as its response on each antenna. */
final class AntennaChannel implements ModelChannel {
    private final Dictionary dictionary;
    private final List<List<ComplexMatrix>> channels;

    AntennaChannel(Dictionary dictionary, List<List<ComplexMatrix>> channels) {
        this.dictionary = dictionary;
        this.channels = channels;
    }

    private SignalBlock block(int block) {
        return dictionary.parts().get(block).block();
    }

    @Override
    public List<List<ComplexMatrix>> onAntennas() {
        return channels;
    }

    @Override
    public MatchedFilter matched(int block, Scratch scratch) {
        return MatchedFilter.of(
                channels.get(block), channels.get(block), block(block).received());
    }

    @Override
    public ComplexMatrix residual(int block, int stream, SymbolPosterior symbols, Scratch scratch) {
        ComplexMatrix residual =
                ModelChannel.demodulated(symbols, stream, block(block).received(), scratch);
        ComplexMatrix moments = ModelChannel.negatedMoments(symbols, stream, scratch);
        for (int antenna = 0; antenna < residual.rows(); antenna++) {
            for (int other = 0; other < moments.rows(); other++) {
                residual.row(antenna)
                        .addProduct(
                                moments.row(other),
                                channels.get(block).get(other).row(antenna));
            }
        }
        return residual;
    }

    @Override
    public void addCorrelations(
            int block, SymbolPosterior symbols, ChannelDerivatives tangents, ComplexVector sum, Scratch scratch) {
        for (int s = 0; s < block(block).streams(); s++) {
            try (Scratch own = scratch.open()) {
                ComplexMatrix factors = tangents.factors()
                        .selectRows(tangents.factorsOf(block(block).users()[s]));
                tangents.addCorrelations(
                        block,
                        s,
                        own.product(factors, MatrixForm.CONJUGATE, residual(block, s, symbols, own), MatrixForm.PLAIN),
                        sum);
            }
        }
    }
}

package org.isacbench.marginal.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.HermitianBatch;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.numerics.linear.Scratch;
import org.isacbench.receivers.detection.MatchedFilter;
import org.isacbench.receivers.geometry.ChannelDerivatives;
import org.isacbench.receivers.paths.Dictionary;
import org.isacbench.receivers.signal.SymbolPosterior;
import org.jspecify.annotations.Nullable;

/** A channel of paths in few directions, held as the response that arrives in each beam. */
final class BeamChannel implements ModelChannel {
    private final Dictionary dictionary;
    private final ComplexVector gains;
    private final ComplexMatrix beamGram;
    private @Nullable ComplexMatrix factorGram;
    private @Nullable List<List<ComplexMatrix>> channels;

    BeamChannel(Dictionary dictionary, ComplexVector gains) {
        this.dictionary = dictionary;
        this.gains = gains;
        beamGram = dictionary.steering().dotRows(dictionary.steering());
    }

    @Override
    public List<List<ComplexMatrix>> onAntennas() {
        if (channels == null) {
            channels = dictionary.onAntennas(gains);
        }
        return channels;
    }

    /** Returns, for each stream, the response of each of its paths. */
    private List<ComplexMatrix> responses(Dictionary.Part part, Scratch scratch) {
        List<ComplexMatrix> responses = new ArrayList<>();
        for (int s = 0; s < part.block().streams(); s++) {
            int[] own = dictionary.raysOf(part.block().users()[s]);
            ComplexMatrix response = scratch.matrix(own.length, part.block().slots());
            for (int i = 0; i < own.length; i++) {
                response.row(i)
                        .addScaled(gains.get(own[i]), part.phasors().get(s).row(i));
            }
            responses.add(response);
        }
        return responses;
    }

    private int[] beamsOf(Dictionary.Part part, int stream) {
        int[] own = dictionary.raysOf(part.block().users()[stream]);
        int[] beams = new int[own.length];
        Arrays.setAll(beams, i -> dictionary.beamOf(own[i]));
        return beams;
    }

    @Override
    public MatchedFilter matched(int block, Scratch scratch) {
        Dictionary.Part part = dictionary.parts().get(block);
        int streams = part.block().streams();
        List<ComplexMatrix> responses = responses(part, scratch);
        int[][] beams = new int[streams][];
        List<ComplexMatrix> projections = new ArrayList<>();
        for (int s = 0; s < streams; s++) {
            beams[s] = beamsOf(part, s);
            projections.add(scratch.product(
                    scratch.selectColumns(beamGram, beams[s]), MatrixForm.PLAIN, responses.get(s), MatrixForm.PLAIN));
        }
        List<ComplexMatrix> outputs = new ArrayList<>();
        for (ComplexMatrix signal : part.beamSignals()) {
            outputs.add(new ComplexMatrix(
                    streams, signal.columns(), s -> responses.get(s).dotColumns(signal.selectRows(beams[s]))));
        }
        return new MatchedFilter(
                new HermitianBatch(
                        streams,
                        part.block().slots(),
                        (s, r) -> responses.get(s).dotColumns(projections.get(r).selectRows(beams[s]))),
                outputs);
    }

    /** Returns beams × slots of -⟨conj(x_stream)·H·x⟩. */
    private ComplexMatrix modelled(
            Dictionary.Part part, int stream, SymbolPosterior symbols, List<ComplexMatrix> responses, Scratch scratch) {
        ComplexMatrix moments = ModelChannel.negatedMoments(symbols, stream, scratch);
        ComplexMatrix sum = scratch.matrix(beamGram.rows(), part.block().slots());
        for (int other = 0; other < moments.rows(); other++) {
            int[] paths = dictionary.raysOf(part.block().users()[other]);
            for (int i = 0; i < paths.length; i++) {
                sum.row(dictionary.beamOf(paths[i]))
                        .addProduct(moments.row(other), responses.get(other).row(i));
            }
        }
        return sum;
    }

    @Override
    public ComplexMatrix residual(int block, int stream, SymbolPosterior symbols, Scratch scratch) {
        Dictionary.Part part = dictionary.parts().get(block);
        return ModelChannel.demodulated(symbols, stream, part.block().received(), scratch)
                .addProduct(
                        dictionary.steering(),
                        MatrixForm.TRANSPOSE,
                        modelled(part, stream, symbols, responses(part, scratch), scratch),
                        MatrixForm.PLAIN);
    }

    @Override
    public void addCorrelations(
            int block, SymbolPosterior symbols, ChannelDerivatives tangents, ComplexVector sum, Scratch scratch) {
        Dictionary.Part part = dictionary.parts().get(block);
        if (factorGram == null) {
            factorGram = tangents.factors().dotRows(dictionary.steering());
        }
        List<ComplexMatrix> outputs = outputs(part, tangents.factors(), scratch);
        List<ComplexMatrix> responses = responses(part, scratch);
        for (int s = 0; s < part.block().streams(); s++) {
            int[] factors = tangents.factorsOf(part.block().users()[s]);
            List<ComplexMatrix> signals = new ArrayList<>();
            outputs.forEach(all -> signals.add(all.selectRows(factors)));
            try (Scratch own = scratch.open()) {
                ComplexMatrix residual = ModelChannel.demodulated(symbols, s, signals, own)
                        .addProduct(
                                factorGram.selectRows(factors),
                                MatrixForm.PLAIN,
                                modelled(part, s, symbols, responses, own),
                                MatrixForm.PLAIN);
                tangents.addCorrelations(block, s, residual, sum);
            }
        }
    }

    /** Returns the spatial factors' outputs for each repeat; those of the beams themselves are known. */
    private List<ComplexMatrix> outputs(Dictionary.Part part, ComplexMatrix factors, Scratch scratch) {
        int beams = beamGram.rows();
        ComplexMatrix derivatives =
                new ComplexMatrix(factors.rows() - beams, factors.columns(), f -> factors.row(beams + f));
        List<ComplexMatrix> outputs = new ArrayList<>();
        for (int t = 0; t < part.block().repeats(); t++) {
            ComplexMatrix first = part.beamSignals().get(t);
            ComplexMatrix rest = scratch.product(
                    derivatives, MatrixForm.CONJUGATE, part.block().received().get(t), MatrixForm.PLAIN);
            outputs.add(new ComplexMatrix(
                    factors.rows(), first.columns(), f -> f < beams ? first.row(f) : rest.row(f - beams)));
        }
        return outputs;
    }
}

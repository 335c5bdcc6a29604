package org.isacbench.receivers.signal;

import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.HermitianBatch;
import org.isacbench.numerics.linear.Scratch;
import org.isacbench.receivers.paths.Observation;

/**
 * What is believed about the symbols of one block, pilots and data together.
 *
 * @param means streams × slots, for each repeat
 * @param covariances of each slot's symbols, for each repeat
 * @param moments ⟨conj(x_i)·x_j⟩ summed over the repeats
 * @param bitLlrs for each repeat, what computes ln P(0) / P(1) at [stream · bits + bit][slot]; empty without a
 *     constellation
 */
public record SymbolPosterior(
        List<ComplexMatrix> means,
        List<HermitianBatch> covariances,
        HermitianBatch moments,
        List<Supplier<double[][]>> bitLlrs) {
    public SymbolPosterior(List<ComplexMatrix> means, List<HermitianBatch> covariances, HermitianBatch moments) {
        this(means, covariances, moments, List.of());
    }

    public SymbolPosterior withBitLlrs(List<Supplier<double[][]>> llrs) {
        return new SymbolPosterior(means, covariances, moments, llrs);
    }

    public static SymbolPosterior of(List<ComplexMatrix> means, List<HermitianBatch> covariances) {
        return of(means, covariances, new Scratch());
    }

    /** Returns the same with its moments on loan. */
    public static SymbolPosterior of(List<ComplexMatrix> means, List<HermitianBatch> covariances, Scratch scratch) {
        int slots = means.get(0).columns();
        return new SymbolPosterior(
                means,
                covariances,
                new HermitianBatch(
                        means.get(0).rows(),
                        slots,
                        (i, j) -> {
                            ComplexVector sum = scratch.vector(slots);
                            for (int t = 0; t < means.size(); t++) {
                                sum.addConjugateProduct(
                                        means.get(t).row(i), means.get(t).row(j));
                                sum.addScaled(1, covariances.get(t).at(j, i));
                            }
                            return sum;
                        },
                        scratch));
    }

    /** Returns symbols that are known exactly. */
    public static SymbolPosterior exactly(List<ComplexMatrix> values) {
        ComplexMatrix first = values.get(0);
        return of(values, Collections.nCopies(values.size(), HermitianBatch.zeros(first.rows(), first.columns())));
    }

    /** Returns each block's pilots, with any data taken as 0. */
    public static List<SymbolPosterior> pilotsOf(Observation observation) {
        return observation.blocks().stream()
                .map(block -> exactly(block.pilots()))
                .toList();
    }

    /** Returns Σ conj(x)·signal over the repeats, for each row of the signals: a stream's symbols taken off. */
    public ComplexMatrix demodulate(int stream, List<ComplexMatrix> signals) {
        int slots = signals.get(0).columns();
        return new ComplexMatrix(
                signals.get(0).rows(), slots, row -> addDemodulated(stream, signals, row, new ComplexVector(slots)));
    }

    /** Adds one row of {@link #demodulate} to a sum. */
    public ComplexVector addDemodulated(int stream, List<ComplexMatrix> signals, int row, ComplexVector sum) {
        for (int t = 0; t < means.size(); t++) {
            sum.addConjugateProduct(means.get(t).row(stream), signals.get(t).row(row));
        }
        return sum;
    }
}

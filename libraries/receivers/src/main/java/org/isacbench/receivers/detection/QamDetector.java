package org.isacbench.receivers.detection;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.isacbench.api.Modulation;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.HermitianBatch;
import org.isacbench.receivers.signal.SignalBlock;
import org.isacbench.receivers.signal.SymbolPosterior;

/** Detects a block's symbols from a constellation by {@link ExpectationPropagation}. */
public final class QamDetector implements Detector {
    private final Modulation modulation;
    private final int passes;
    private final List<double[][]> bitPriors;

    public QamDetector(Modulation modulation) {
        this(modulation, ExpectationPropagation.PASSES, List.of());
    }

    /**
     * Makes a detector that is linear MMSE with one pass.
     *
     * @param bitPriors a decoder's LLRs for each repeat, laid out as {@link SymbolPosterior#bitLlrs}; or none
     */
    public QamDetector(Modulation modulation, int passes, List<double[][]> bitPriors) {
        this.modulation = modulation;
        this.passes = passes;
        this.bitPriors = bitPriors;
    }

    @Override
    public SymbolPosterior detect(
            SignalBlock block, MatchedFilter matched, double noisePrecision, SymbolPosterior previous) {
        HermitianBatch information =
                matched.gram().affine(noisePrecision, stream -> 0).scale(block.dataStd());
        List<ComplexMatrix> means = new ArrayList<>();
        List<HermitianBatch> covariances = new ArrayList<>();
        List<Supplier<double[][]>> llrs = new ArrayList<>();
        for (int t = 0; t < block.repeats(); t++) {
            ComplexMatrix evidence =
                    scaled(matched.surprise(t, block.pilots().get(t)).scale(noisePrecision), block);
            ExpectationPropagation messages = new ExpectationPropagation(
                    modulation, information, evidence, bitPriors.isEmpty() ? null : bitPriors.get(t), passes);
            llrs.add(messages::bitLlrs);
            means.add(
                    scaled(messages.means(), block).addScaled(1, block.pilots().get(t)));
            covariances.add(messages.covariance().scale(block.dataStd()));
        }
        return SymbolPosterior.of(means, covariances).withBitLlrs(llrs);
    }

    private static ComplexMatrix scaled(ComplexMatrix byStream, SignalBlock block) {
        return new ComplexMatrix(
                block.streams(), block.slots(), s -> byStream.row(s).scale(block.dataStd()[s]));
    }
}

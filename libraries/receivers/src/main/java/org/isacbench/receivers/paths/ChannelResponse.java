package org.isacbench.receivers.paths;

import java.util.ArrayList;
import java.util.List;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.Scratch;
import org.isacbench.receivers.detection.MatchedFilter;
import org.isacbench.receivers.signal.SymbolPosterior;

/**
 * The channel that some gains give on an observation, computed for each block when first needed. Closing it lets the
 * next one reuse its storage, with that of its matched filters.
 */
public final class ChannelResponse implements AutoCloseable {
    private final Dictionary dictionary;
    private final ComplexVector gains;
    private final Scratch scratch;
    private final List<BlockResponse> blocks = new ArrayList<>();

    ChannelResponse(Dictionary dictionary, ComplexVector gains) {
        this.dictionary = dictionary;
        this.gains = gains.copy();
        scratch = dictionary.observation().scratch();
        for (Dictionary.Part part : dictionary.parts()) {
            blocks.add(new BlockResponse(dictionary, part, this.gains, scratch));
        }
    }

    public MatchedFilter matched(int block) {
        return blocks.get(block).matched();
    }

    /** Returns ⟨‖Hx‖²⟩ over all blocks. */
    public double power(List<SymbolPosterior> symbols) {
        double sum = 0;
        for (int b = 0; b < blocks.size(); b++) {
            sum += blocks.get(b).power(symbols.get(b));
        }
        return sum;
    }

    /** Returns ⟨‖y - Hx‖²⟩ - ‖y‖² over all blocks. */
    public double misfit(List<SymbolPosterior> symbols) {
        double sum = 0;
        for (int b = 0; b < blocks.size(); b++) {
            sum += matched(b).misfit(symbols.get(b));
        }
        return sum;
    }

    /** Returns ⟨A⟩ᴴy - ⟨AᴴA⟩α, for these gains α. */
    public ComplexVector correlateResidual(List<SymbolPosterior> symbols) {
        ComplexVector sum = new ComplexVector(dictionary.size());
        for (int b = 0; b < blocks.size(); b++) {
            blocks.get(b).addResidualCorrelation(symbols.get(b), sum);
        }
        return sum;
    }

    /** Adds a multiple of another response of the same dictionary, in place. */
    public void addScaled(double factor, ChannelResponse other) {
        for (int b = 0; b < blocks.size(); b++) {
            blocks.get(b).addScaled(factor, other.blocks.get(b));
        }
        gains.addScaled(factor, other.gains);
    }

    @Override
    public void close() {
        blocks.clear();
        scratch.close();
    }
}

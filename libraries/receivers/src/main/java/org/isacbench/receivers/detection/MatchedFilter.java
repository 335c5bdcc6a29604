package org.isacbench.receivers.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.isacbench.api.ComplexCube;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.HermitianBatch;
import org.isacbench.numerics.linear.Scratch;
import org.isacbench.receivers.paths.BlockLayout;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.signal.SignalBlock;
import org.isacbench.receivers.signal.SymbolPosterior;

/**
 * All that data detection needs of a block's channel H, which is Ψ of Eq. (16).
 *
 * @param gram HᴴH for each slot
 * @param outputs Hᴴy, streams × slots, for each repeat
 */
public record MatchedFilter(HermitianBatch gram, List<ComplexMatrix> outputs) {
    /**
     * Matches signals to channels in any basis, with one matrix of basis × slots for each stream or repeat.
     *
     * @param weights the channels' coordinates
     * @param projections the basis vectors' inner products with the channels; the weights, if it is orthonormal
     * @param signals their inner products with the received signal
     */
    public static MatchedFilter of(
            List<ComplexMatrix> weights, List<ComplexMatrix> projections, List<ComplexMatrix> signals) {
        int streams = weights.size();
        int slots = weights.get(0).columns();
        return new MatchedFilter(
                new HermitianBatch(streams, slots, (i, j) -> weights.get(i).dotColumns(projections.get(j))),
                signals.stream()
                        .map(signal -> new ComplexMatrix(
                                streams, slots, i -> weights.get(i).dotColumns(signal)))
                        .toList());
    }

    /** Matches a block to a K×N×M channel in the frame's units. */
    public static MatchedFilter of(Observation observation, SignalBlock block, ComplexCube channel) {
        List<ComplexMatrix> channels = channels(observation, block, channel, new Scratch());
        return of(channels, channels, block.received());
    }

    /** Returns each stream's part of such a channel in the observation's units, antennas × slots. */
    static List<ComplexMatrix> channels(
            Observation observation, SignalBlock block, ComplexCube channel, Scratch scratch) {
        int[] subcarriers =
                IntStream.range(0, block.slots()).map(block.band()::subcarrier).toArray();
        int[] antennas = IntStream.range(0, observation.aperture().antennas()).toArray();
        double unit = observation.scale() > 0 ? 1 / observation.scale() : 0;
        List<ComplexMatrix> channels = new ArrayList<>();
        for (int user : block.users()) {
            int[] planes = new int[block.slots()];
            Arrays.fill(planes, user);
            channels.add(BlockLayout.gather(channel, planes, subcarriers, antennas, scratch)
                    .scale(unit));
        }
        return channels;
    }

    /** Returns ⟨‖y - Hx‖²⟩ - ‖y‖². */
    public double misfit(SymbolPosterior symbols) {
        double sum = power(symbols);
        for (int t = 0; t < outputs.size(); t++) {
            for (int s = 0; s < gram.size(); s++) {
                sum -= 2
                        * symbols.means()
                                .get(t)
                                .row(s)
                                .dot(outputs.get(t).row(s))
                                .re();
            }
        }
        return sum;
    }

    /** Returns ⟨‖Hx‖²⟩. */
    public double power(SymbolPosterior symbols) {
        double sum = 0;
        for (int i = 0; i < gram.size(); i++) {
            for (int j = i; j < gram.size(); j++) {
                sum += (i == j ? 1 : 2)
                        * gram.at(j, i).dot(symbols.moments().at(i, j)).re();
            }
        }
        return sum;
    }

    /** Returns the expectation for a channel whose streams have independent errors of these total energies. */
    public MatchedFilter withUncertainty(IntToDoubleFunction errorEnergy) {
        return new MatchedFilter(gram.plusDiagonal(errorEnergy), outputs);
    }

    /** Returns Hᴴ(y - H·x) in one repeat. */
    public ComplexMatrix surprise(int repeat, ComplexMatrix symbols) {
        return outputs.get(repeat).copy().addScaled(-1, gram.times(symbols));
    }
}

package org.isacbench.receivers.paths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.HermitianBatch;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.numerics.linear.Scratch;
import org.isacbench.receivers.detection.MatchedFilter;
import org.isacbench.receivers.signal.SymbolPosterior;
import org.jspecify.annotations.Nullable;

/** One block of a {@link ChannelResponse}. Beams count as in the part, and a stream's groups as in its user. */
final class BlockResponse {
    /**
     * One stream's channel.
     *
     * @param beams the beam of each of its user's groups of rays
     * @param weights groups × slots: the frequency response that arrives in each
     * @param silent the groups whose weights are 0
     * @param projections beams × slots: the output of each beam for this channel
     */
    private record Stream(int[] beams, ComplexMatrix weights, boolean[] silent, ComplexMatrix projections) {
        /** Adds the channel's inner product in each slot with a signal, given as the beams' outputs. */
        ComplexVector addMatched(ComplexMatrix outputs, ComplexVector sum) {
            for (int g = 0; g < beams.length; g++) {
                if (!silent[g]) {
                    sum.addConjugateProduct(weights.row(g), outputs.row(beams[g]));
                }
            }
            return sum;
        }
    }

    private final Dictionary dictionary;
    private final Dictionary.Part part;
    private final ComplexVector gains;
    private final Scratch scratch;
    private final int slots;
    private final List<Stream> streams = new ArrayList<>();
    private @Nullable MatchedFilter matched;

    BlockResponse(Dictionary dictionary, Dictionary.Part part, ComplexVector gains, Scratch scratch) {
        this.dictionary = dictionary;
        this.part = part;
        this.gains = gains;
        this.scratch = scratch;
        slots = part.block().slots();
    }

    private List<Stream> streams() {
        while (streams.size() < part.block().streams()) {
            streams.add(stream(streams.size()));
        }
        return streams;
    }

    private Stream stream(int s) {
        int user = part.block().users()[s];
        int[] own = dictionary.raysOf(user);
        int[][] groups = dictionary.groupsOf(user);
        ComplexMatrix weights = scratch.matrix(groups.length, slots);
        int[] beams = new int[groups.length];
        boolean[] silent = new boolean[groups.length];
        int[] heard = new int[groups.length];
        int[] heardBeams = new int[groups.length];
        int count = 0;
        for (int g = 0; g < groups.length; g++) {
            int beam = dictionary.beamOf(own[groups[g][0]]);
            beams[g] = Arrays.binarySearch(part.beams(), beam);
            silent[g] = !addRays(part.phasorsOf(s), groups[g], own, weights.row(g));
            if (!silent[g]) {
                heard[count] = g;
                heardBeams[count++] = beam;
            }
        }
        return new Stream(
                beams,
                weights,
                silent,
                project(weights.selectRows(Arrays.copyOf(heard, count)), Arrays.copyOf(heardBeams, count)));
    }

    /** Tells whether any of the rays has a gain. */
    private boolean addRays(RayPhasors phasors, int[] group, int[] own, ComplexVector response) {
        boolean any = false;
        for (int i : group) {
            if (gains.energy(own[i]) > 0) {
                phasors.addTo(response, i, gains.re[own[i]], gains.im[own[i]]);
                any = true;
            }
        }
        return any;
    }

    /** With many more beams than antennas, the way through the antennas is shorter. */
    private ComplexMatrix project(ComplexMatrix weights, int[] from) {
        int[] to = part.beams();
        ComplexMatrix steering = dictionary.steering();
        ComplexMatrix projections = scratch.matrix(to.length, slots);
        try (Scratch inner = scratch.open()) {
            if ((long) from.length * to.length > (long) steering.columns() * (from.length + to.length)) {
                ComplexMatrix channel =
                        inner.product(steering.selectRows(from), MatrixForm.TRANSPOSE, weights, MatrixForm.PLAIN);
                return projections.addProduct(steering.selectRows(to), MatrixForm.CONJUGATE, channel, MatrixForm.PLAIN);
            }
            ComplexMatrix overlaps = inner.selectColumns(dictionary.beamGram().selectRows(to), from);
            return projections.addProduct(overlaps, MatrixForm.PLAIN, weights, MatrixForm.PLAIN);
        }
    }

    MatchedFilter matched() {
        if (matched == null) {
            List<Stream> all = streams();
            List<ComplexMatrix> outputs = new ArrayList<>();
            for (ComplexMatrix signal : part.ownBeamSignals()) {
                outputs.add(new ComplexMatrix(
                        all.size(), slots, s -> all.get(s).addMatched(signal, scratch.vector(slots))));
            }
            matched = new MatchedFilter(
                    new HermitianBatch(
                            all.size(),
                            slots,
                            (i, j) -> all.get(i).addMatched(all.get(j).projections, scratch.vector(slots)),
                            scratch),
                    outputs);
        }
        return matched;
    }

    double power(SymbolPosterior symbols) {
        List<Stream> all = streams();
        double sum = 0;
        try (Scratch inner = scratch.open()) {
            ComplexVector entry = inner.vector(slots);
            for (int i = 0; i < all.size(); i++) {
                for (int j = i; j < all.size(); j++) {
                    all.get(i).addMatched(all.get(j).projections, entry.clear());
                    sum += (i == j ? 1 : 2)
                            * entry.dot(symbols.moments().at(j, i)).re();
                }
            }
        }
        return sum;
    }

    /** Adds each ray's inner product with ⟨conj(x)·(y - Hx)⟩, for the symbols x of its user. */
    void addResidualCorrelation(SymbolPosterior symbols, ComplexVector sum) {
        List<Stream> all = streams();
        List<ComplexMatrix> signals = part.ownBeamSignals();
        for (int s = 0; s < all.size(); s++) {
            int[] own = dictionary.raysOf(part.block().users()[s]);
            int[][] groups = dictionary.groupsOf(part.block().users()[s]);
            try (Scratch inner = scratch.open()) {
                ComplexMatrix negated = inner.matrix(all.size(), slots);
                for (int r = 0; r < all.size(); r++) {
                    negated.row(r).addScaled(-1, symbols.moments().at(s, r));
                }
                ComplexVector residual = inner.vector(slots);
                for (int g = 0; g < groups.length; g++) {
                    int beam = all.get(s).beams[g];
                    symbols.addDemodulated(s, signals, beam, residual.clear());
                    for (int r = 0; r < all.size(); r++) {
                        residual.addProduct(
                                negated.row(r), all.get(r).projections.row(beam));
                    }
                    addCorrelations(part.phasorsOf(s), groups[g], own, residual, sum);
                }
            }
        }
    }

    private static void addCorrelations(
            RayPhasors phasors, int[] group, int[] own, ComplexVector signal, ComplexVector sum) {
        for (int i : group) {
            phasors.addDot(i, signal, sum, own[i]);
        }
    }

    void addScaled(double factor, BlockResponse other) {
        for (int s = 0; s < part.block().streams(); s++) {
            Stream own = streams().get(s);
            Stream added = other.streams().get(s);
            own.weights.addScaled(factor, added.weights);
            own.projections.addScaled(factor, added.projections);
            Arrays.fill(own.silent, false);
        }
        matched = null;
    }
}

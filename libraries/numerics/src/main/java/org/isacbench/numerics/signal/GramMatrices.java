package org.isacbench.numerics.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.HermitianBatch;
import org.isacbench.numerics.linear.Indices;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.numerics.linear.Scratch;

/** Parts of ⟨AᴴA⟩, the Gram matrix of a {@link Dictionary} averaged over the symbols. */
public final class GramMatrices {
    private GramMatrices() {}

    /** Returns the diagonal of ⟨AᴴA⟩, which is the same for all the rays of a user, by user. */
    public static double[] columnEnergies(Observation observation, List<SymbolPosterior> symbols) {
        double[] energies = new double[observation.users()];
        for (int b = 0; b < symbols.size(); b++) {
            SignalBlock block = observation.blocks().get(b);
            for (int s = 0; s < block.streams(); s++) {
                for (double power : symbols.get(b).moments().at(s, s).re) {
                    energies[block.users()[s]] += observation.aperture().antennas() * power;
                }
            }
        }
        return energies;
    }

    /** Returns the rows and columns of ⟨AᴴA⟩ that belong to some rays. */
    public static ComplexMatrix of(Dictionary dictionary, int[] support, List<SymbolPosterior> symbols) {
        ComplexMatrix gram =
                ofDelays(dictionary, support, symbols, List.of(List.of())).get(0);
        int[] beams = new int[support.length];
        Arrays.setAll(beams, i -> dictionary.beamOf(support[i]));
        int[][] groups = Indices.byUsedKey(beams, dictionary.steering().rows());
        int[] place = new int[support.length];
        for (int g = 0; g < groups.length; g++) {
            for (int i : groups[g]) {
                place[i] = g;
            }
        }
        ComplexMatrix used = new ComplexMatrix(
                groups.length,
                dictionary.steering().columns(),
                g -> dictionary.steering().row(beams[groups[g][0]]));
        ComplexMatrix spatial = used.dotRows(used);
        for (int i = 0; i < support.length; i++) {
            multiply(gram.row(i), spatial.row(place[i]), place);
        }
        return gram;
    }

    private static void multiply(ComplexVector row, ComplexVector factors, int[] place) {
        for (int j = 0; j < place.length; j++) {
            double re = row.re[j];
            row.re[j] = re * factors.re[place[j]] - row.im[j] * factors.im[place[j]];
            row.im[j] = re * factors.im[place[j]] + row.im[j] * factors.re[place[j]];
        }
    }

    /**
     * Returns Σ conj(e_p)·e_q·⟨conj(x_p)·x_q⟩·weight over all slots, for the phasors e of some rays.
     *
     * @param weights for each matrix, the rates of a band whose product is a slot's weight
     */
    public static List<ComplexMatrix> ofDelays(
            Dictionary dictionary,
            int[] support,
            List<SymbolPosterior> symbols,
            List<List<Function<Band, double[]>>> weights) {
        int[] users = new int[support.length];
        Arrays.setAll(users, i -> dictionary.rays().get(support[i]).user());
        int[][] places = Indices.byKey(users, dictionary.observation().users());
        List<ComplexMatrix> grams = new ArrayList<>();
        while (grams.size() < weights.size()) {
            grams.add(new ComplexMatrix(support.length, support.length));
        }
        for (int b = 0; b < dictionary.parts().size(); b++) {
            Dictionary.Part part = dictionary.parts().get(b);
            try (Scratch scratch = dictionary.observation().scratch()) {
                List<Rows> streams = new ArrayList<>();
                for (int user : part.block().users()) {
                    RayPhasors phasors = part.phasorsOf(streams.size());
                    int[] own = dictionary.raysOf(user);
                    int[] at = places[user];
                    streams.add(new Rows(
                            at,
                            new ComplexMatrix(
                                    at.length,
                                    part.block().slots(),
                                    i -> phasors.row(Arrays.binarySearch(own, support[at[i]]), scratch))));
                }
                for (int w = 0; w < weights.size(); w++) {
                    List<double[]> rates = new ArrayList<>();
                    weights.get(w)
                            .forEach(factor ->
                                    rates.add(factor.apply(part.block().band())));
                    addBlock(streams, symbols.get(b).moments(), rates, grams.get(w), scratch);
                }
            }
        }
        return grams;
    }

    /** The phasors of one stream's rays, and their places in the matrix. */
    private record Rows(int[] places, ComplexMatrix phasors) {}

    private static void addBlock(
            List<Rows> streams, HermitianBatch moments, List<double[]> rates, ComplexMatrix gram, Scratch outer) {
        for (int s = 0; s < streams.size(); s++) {
            for (int r = s; r < streams.size(); r++) {
                // Independent data give two users no common term.
                if (moments.at(s, r).energy() > 0) {
                    try (Scratch scratch = outer.open()) {
                        ComplexVector factors =
                                scratch.vector(moments.at(s, r).length()).addScaled(1, moments.at(s, r));
                        rates.forEach(factors::scale);
                        addPair(streams.get(s), streams.get(r), factors, r > s, gram, scratch);
                    }
                }
            }
        }
    }

    private static void addPair(
            Rows left, Rows right, ComplexVector factors, boolean mirrored, ComplexMatrix gram, Scratch scratch) {
        ComplexMatrix weighted = scratch.matrix(right.places.length, factors.length());
        for (int j = 0; j < weighted.rows(); j++) {
            weighted.row(j).addProduct(right.phasors.row(j), factors);
        }
        ComplexMatrix piece = scratch.product(left.phasors, MatrixForm.CONJUGATE, weighted, MatrixForm.TRANSPOSE);
        gram.addAt(left.places, right.places, piece);
        for (int j = 0; mirrored && j < right.places.length; j++) {
            ComplexVector row = gram.row(right.places[j]);
            for (int i = 0; i < left.places.length; i++) {
                row.re[left.places[i]] += piece.row(i).re[j];
                row.im[left.places[i]] -= piece.row(i).im[j];
            }
        }
    }
}

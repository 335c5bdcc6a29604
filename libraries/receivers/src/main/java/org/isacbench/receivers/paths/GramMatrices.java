package org.isacbench.receivers.paths;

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
import org.isacbench.receivers.signal.Band;
import org.isacbench.receivers.signal.SignalBlock;
import org.isacbench.receivers.signal.SymbolPosterior;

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
    public static ComplexMatrix of(
            Dictionary dictionary, int[] support, List<SymbolPosterior> symbols, Scratch scratch) {
        ComplexMatrix gram = ofDelays(dictionary, support, symbols, List.of(List.of()), scratch)
                .get(0);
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
        ComplexMatrix spatial = scratch.product(used, MatrixForm.CONJUGATE, used, MatrixForm.TRANSPOSE);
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
            List<List<Function<Band, double[]>>> weights,
            Scratch scratch) {
        int[] users = new int[support.length];
        Arrays.setAll(users, i -> dictionary.rays().get(support[i]).user());
        int[][] places = Indices.byKey(users, dictionary.observation().users());
        int[][] rows = new int[places.length][];
        for (int user = 0; user < rows.length; user++) {
            rows[user] = Indices.select(support, places[user]);
            for (int i = 0; i < rows[user].length; i++) {
                rows[user][i] = Arrays.binarySearch(dictionary.raysOf(user), rows[user][i]);
            }
        }
        List<ComplexMatrix> grams = new ArrayList<>();
        for (List<Function<Band, double[]>> weight : weights) {
            ComplexMatrix gram = scratch.matrix(support.length, support.length);
            for (int b = 0; b < dictionary.parts().size(); b++) {
                addBlock(dictionary.parts().get(b), places, rows, symbols.get(b).moments(), weight, gram, scratch);
            }
            grams.add(gram);
        }
        return grams;
    }

    /** Adds one block's part, given each user's rays as places in the matrix and as rows of its phasors. */
    private static void addBlock(
            Dictionary.Part part,
            int[][] places,
            int[][] rows,
            HermitianBatch moments,
            List<Function<Band, double[]>> weight,
            ComplexMatrix gram,
            Scratch outer) {
        int[] users = part.block().users();
        for (int s = 0; s < users.length; s++) {
            for (int r = s; r < users.length; r++) {
                // Independent data give two users no common term.
                if (moments.at(s, r).energy() == 0) {
                    continue;
                }
                try (Scratch scratch = outer.open()) {
                    ComplexVector factors = scratch.vector(part.block().slots()).addScaled(1, moments.at(s, r));
                    weight.forEach(
                            rates -> factors.scale(rates.apply(part.block().band())));
                    ComplexMatrix piece =
                            part.phasorsOf(s).gram(rows[users[s]], part.phasorsOf(r), rows[users[r]], factors, scratch);
                    gram.addAt(places[users[s]], places[users[r]], piece);
                    if (r > s) {
                        addAdjointAt(gram, places[users[r]], places[users[s]], piece);
                    }
                }
            }
        }
    }

    private static void addAdjointAt(ComplexMatrix gram, int[] rows, int[] columns, ComplexMatrix piece) {
        for (int j = 0; j < rows.length; j++) {
            ComplexVector row = gram.row(rows[j]);
            for (int i = 0; i < columns.length; i++) {
                row.re[columns[i]] += piece.row(i).re[j];
                row.im[columns[i]] -= piece.row(i).im[j];
            }
        }
    }
}

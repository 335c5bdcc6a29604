package org.isacbench.numerics.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;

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
        int[] beams = Arrays.stream(support)
                .map(dictionary::beamOf)
                .distinct()
                .sorted()
                .toArray();
        int[] place = Arrays.stream(support)
                .map(p -> Arrays.binarySearch(beams, dictionary.beamOf(p)))
                .toArray();
        ComplexMatrix used = dictionary.steering().selectRows(beams);
        ComplexMatrix spatial = used.dotRows(used);
        for (int i = 0; i < support.length; i++) {
            ComplexVector row = gram.row(i);
            ComplexVector factors = spatial.row(place[i]);
            for (int j = 0; j < support.length; j++) {
                row.set(j, row.get(j).times(factors.get(place[j])));
            }
        }
        return gram;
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
        int[][] places = new int[dictionary.observation().users()][];
        Arrays.setAll(
                places,
                user -> IntStream.range(0, support.length)
                        .filter(i -> dictionary.rays().get(support[i]).user() == user)
                        .toArray());
        List<ComplexMatrix> grams = IntStream.range(0, weights.size())
                .mapToObj(i -> new ComplexMatrix(support.length, support.length))
                .toList();
        for (int b = 0; b < dictionary.parts().size(); b++) {
            Dictionary.Part part = dictionary.parts().get(b);
            int[] users = part.block().users();
            List<ComplexMatrix> phasors = new ArrayList<>();
            for (int s = 0; s < users.length; s++) {
                int[] own = dictionary.raysOf(users[s]);
                phasors.add(part.phasors()
                        .get(s)
                        .selectRows(Arrays.stream(places[users[s]])
                                .map(i -> Arrays.binarySearch(own, support[i]))
                                .toArray()));
            }
            for (int s = 0; s < users.length; s++) {
                for (int r = s; r < users.length; r++) {
                    // Independent data give two users no common term.
                    boolean related = symbols.get(b).moments().at(s, r).energy() > 0;
                    for (int w = 0; related && w < weights.size(); w++) {
                        ComplexVector factors =
                                symbols.get(b).moments().at(s, r).copy();
                        weights.get(w)
                                .forEach(rates ->
                                        factors.scale(rates.apply(part.block().band())));
                        ComplexMatrix piece =
                                phasors.get(s).dotRows(phasors.get(r).timesColumns(factors));
                        grams.get(w).addAt(places[users[s]], places[users[r]], piece);
                        if (r > s) {
                            grams.get(w).addAt(places[users[r]], places[users[s]], piece.in(MatrixForm.ADJOINT));
                        }
                    }
                }
            }
        }
        return grams;
    }
}

package org.isacbench.numerics.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
        ComplexMatrix gram = ofDelays(dictionary, support, symbols, 1).get(0);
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

    /** Returns Σ conj(e_p)·e_q·⟨conj(x_p)·x_q⟩·rateⁱ over all slots, for i below a count and the delay phasors e of some rays. */
    public static List<ComplexMatrix> ofDelays(
            Dictionary dictionary, int[] support, List<SymbolPosterior> symbols, int count) {
        int[][] places = new int[dictionary.observation().users()][];
        Arrays.setAll(
                places,
                user -> IntStream.range(0, support.length)
                        .filter(i -> dictionary.rays().get(support[i]).user() == user)
                        .toArray());
        List<ComplexMatrix> grams = IntStream.range(0, count)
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
                    ComplexMatrix weighted =
                            phasors.get(r).timesColumns(symbols.get(b).moments().at(s, r));
                    for (int power = 0; power < count; power++) {
                        for (int i = 0; power > 0 && i < weighted.rows(); i++) {
                            weighted.row(i).scale(part.block().band().rates());
                        }
                        ComplexMatrix piece = phasors.get(s).dotRows(weighted);
                        grams.get(power).addAt(places[users[s]], places[users[r]], piece);
                        if (r > s) {
                            grams.get(power).addAt(places[users[r]], places[users[s]], piece.in(MatrixForm.ADJOINT));
                        }
                    }
                }
            }
        }
        return grams;
    }
}

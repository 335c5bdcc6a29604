package org.isacbench.sensing.ml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.receivers.grid.ReceivedGrid;

/**
 * An atom with its inner products with the {@link Evidence}. They are kept for as long as the path stays where it is. Its
 * <i>grid terms</i> are its signal over symbols and columns, and that signal's derivatives by delay and Doppler shift.
 *
 * @param outputs the inner products of the atom and its four derivatives with the frame: one column, or one for each
 *     antenna if the array's geometry is unknown
 * @param stillSums for each user, Σ_t w times the grid terms, 3 × columns; empty without clutter
 * @param stillParts W⁻¹ times those sums, which is the clutter that the grid terms would be taken for
 */
record MatchedAtom(Atom atom, ComplexMatrix outputs, List<ComplexMatrix> stillSums, List<ComplexMatrix> stillParts) {
    static final int GRID_TERMS = 3;

    /** For each grid term, its row in the atom's band and in its burst. */
    private static final int[] BAND = {0, 1, 0};

    private static final int[] BURST = {0, 0, 1};

    /** Matches some atoms, with one pass over the frame for each user. */
    static List<MatchedAtom> of(Evidence evidence, List<Atom> atoms) {
        MatchedAtom[] matched = new MatchedAtom[atoms.size()];
        for (int user = 0; user < evidence.grid.users(); user++) {
            int[] own = indicesOf(atoms, user);
            if (own.length > 0) {
                List<MatchedAtom> some =
                        ofUser(evidence, Arrays.stream(own).mapToObj(atoms::get).toList(), user);
                for (int i = 0; i < own.length; i++) {
                    matched[own[i]] = some.get(i);
                }
            }
        }
        return List.of(matched);
    }

    static int[] indicesOf(List<Atom> atoms, int user) {
        return IntStream.range(0, atoms.size())
                .filter(i -> atoms.get(i).user() == user)
                .toArray();
    }

    private static List<MatchedAtom> ofUser(Evidence evidence, List<Atom> atoms, int user) {
        ReceivedGrid grid = evidence.grid;
        ComplexMatrix bursts = new ComplexMatrix(
                2 * atoms.size(),
                grid.symbols().size(),
                row -> atoms.get(row / 2).burst.row(row % 2));
        ComplexMatrix byAntenna = new ComplexMatrix(GRID_TERMS * atoms.size(), grid.antennas());
        ComplexMatrix sums = new ComplexMatrix(bursts.rows(), grid.width());
        for (int m = 0; m < grid.antennas(); m++) {
            sums.clear().addProduct(bursts, MatrixForm.CONJUGATE, evidence.matched(user, m), MatrixForm.PLAIN);
            for (int row = 0; row < byAntenna.rows(); row++) {
                int i = row / GRID_TERMS;
                int term = row % GRID_TERMS;
                byAntenna.row(row).set(m, atoms.get(i).band.row(BAND[term]).dot(sums.row(2 * i + BURST[term])));
            }
        }
        List<ComplexMatrix> timeSums = IntStream.range(0, evidence.hasClutter ? grid.users() : 0)
                .mapToObj(other -> bursts.times(evidence.moments(other, user)))
                .toList();
        return IntStream.range(0, atoms.size())
                .mapToObj(i -> {
                    Atom atom = atoms.get(i);
                    List<ComplexMatrix> stillSums = timeSums.stream()
                            .map(all -> new ComplexMatrix(
                                    GRID_TERMS,
                                    grid.width(),
                                    term -> atom.band.row(BAND[term]).times(all.row(2 * i + BURST[term]))))
                            .toList();
                    return new MatchedAtom(
                            atom, outputs(atom, byAntenna, GRID_TERMS * i), stillSums, evidence.solveStill(stillSums));
                })
                .toList();
    }

    private static ComplexMatrix outputs(Atom atom, ComplexMatrix byAntenna, int first) {
        boolean steered = atom.region.steering().isKnown();
        return new ComplexMatrix(1 + Atom.PARAMETERS, steered ? 1 : byAntenna.columns(), term -> {
            ComplexVector row = byAntenna.row(first + gridTerm(term));
            return steered
                    ? new ComplexVector(1)
                            .set(0, atom.array.row(arrayTerm(term)).dot(row))
                    : row;
        });
    }

    /** Returns the grid term in the atom (0) or in its derivative by a parameter (from 1). */
    static int gridTerm(int term) {
        return term < GRID_TERMS ? term : 0;
    }

    /** Returns the row of the atom's array factor in the same. */
    static int arrayTerm(int term) {
        return term < GRID_TERMS ? 0 : term - GRID_TERMS + 1;
    }

    /** Returns the 3 × 3 inner products of these grid terms with those of each of some atoms of one user. */
    List<ComplexMatrix> gridProducts(Evidence evidence, List<MatchedAtom> others) {
        // A product depends only on how many derivatives of each kind it holds, but for its sign.
        ComplexMatrix bursts = new ComplexMatrix(
                3 * others.size(),
                atom.burst.columns(),
                row -> mixed(atom.burst, others.get(row / 3).atom.burst, row % 3));
        ComplexMatrix sums =
                bursts.times(evidence.moments(atom.user(), others.get(0).atom.user()));
        List<ComplexMatrix> products = new ArrayList<>();
        for (int j = 0; j < others.size(); j++) {
            MatchedAtom other = others.get(j);
            ComplexMatrix bands =
                    new ComplexMatrix(3, sums.columns(), order -> mixed(other.atom.band, atom.band, order));
            ComplexMatrix block = new ComplexMatrix(GRID_TERMS, GRID_TERMS);
            for (int p = 0; p < GRID_TERMS; p++) {
                for (int q = 0; q < GRID_TERMS; q++) {
                    Complex product = bands.row(BAND[p] + BAND[q]).dot(sums.row(3 * j + BURST[p] + BURST[q]));
                    block.row(p).set(q, product.times((BAND[q] > BAND[p]) != (BURST[p] > BURST[q]) ? -1 : 1));
                    for (int user = 0; user < stillSums.size(); user++) {
                        block.row(p)
                                .add(
                                        q,
                                        stillSums
                                                .get(user)
                                                .row(p)
                                                .dot(other.stillParts.get(user).row(q))
                                                .times(-1));
                    }
                }
            }
            products.add(block);
        }
        return products;
    }

    /** Returns conj(left)·right with no derivative, one on the right, or one on each. */
    private static ComplexVector mixed(ComplexMatrix left, ComplexMatrix right, int order) {
        return new ComplexVector(left.columns()).addConjugateProduct(left.row(order / 2), right.row((order + 1) / 2));
    }
}

package org.isacbench.sensing.ml;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.HermitianBatch;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.receivers.grid.OfdmSymbol;
import org.isacbench.receivers.grid.ReceivedGrid;
import org.isacbench.receivers.signal.SymbolPosterior;
import org.isacbench.sensing.scan.SearchRegion;

/**
 * All that the likelihood needs of a frame, given what is believed of the sent symbols x: the matched samples
 * z_k = ⟨conj(x_k)⟩·y, the moments w_kj = ⟨conj(x_k)·x_j⟩ and the energy of y. For channels h the expected squared error is
 * |y|² - 2·Re Σ conj(h_k)·z_k + Σ conj(h_k)·w_kj·h_j, so known and soft symbols are handled alike. Each user's frequency
 * offset is taken into its symbols.
 *
 * <p>Clutter is any channel that is constant over the symbols. Its least-squares value on a subcarrier is W⁻¹·Σ_t z, with
 * W = Σ_t w. Where the frame has clutter this is taken from z, and the paths are projected in the same way.
 */
final class Evidence {
    /** Rounding leaves this share of the power that is cancelled, so no less noise is assumed. */
    private static final double ROUNDING = 1e-12;

    final ReceivedGrid grid;
    final boolean hasClutter;
    /** By user and antenna, symbols × columns. */
    private final ComplexMatrix[][] matched;
    /** By the two users, symbols × columns. */
    private final ComplexMatrix[][] moments;

    private final HermitianBatch inverseSums;
    private final double[] sent;
    /** By user, antennas × columns. */
    private final List<ComplexMatrix> still;

    private final double energy;
    private final double samples;
    private final double leastNoise;

    /**
     * Gathers the evidence.
     *
     * @param turns for each user, its oscillator's phasor in each symbol
     */
    Evidence(ReceivedGrid grid, List<SymbolPosterior> symbols, List<ComplexVector> turns, boolean hasClutter) {
        this.grid = grid;
        this.hasClutter = hasClutter;
        int users = grid.users();
        matched = new ComplexMatrix[users][grid.antennas()];
        moments = new ComplexMatrix[users][users];
        for (int user = 0; user < users; user++) {
            gather(user, symbols, turns);
        }
        HermitianBatch sums = new HermitianBatch(users, grid.width(), (k, j) -> sumOfRows(moments[k][j]));
        sent = IntStream.range(0, users)
                .mapToDouble(k -> Arrays.stream(sums.at(k, k).re).sum())
                .toArray();
        inverseSums = sums.affine(1, k -> ROUNDING * sent[k] / grid.width());
        inverseSums.invertQuickly();
        List<ComplexMatrix> totals = Arrays.stream(matched)
                .map(user -> new ComplexMatrix(user.length, grid.width(), m -> sumOfRows(user[m])))
                .toList();
        still = solveStill(totals);
        double received = 0;
        double elements = 0;
        for (OfdmSymbol symbol : grid.symbols()) {
            received += symbol.received().energy();
            elements += symbol.elements();
        }
        double left = received;
        for (int user = 0; hasClutter && user < users; user++) {
            left -= Arrays.stream(still.get(user).dotColumns(totals.get(user)).re)
                    .sum();
            for (int other = 0; other < users; other++) {
                // The trace of W⁻¹·W counts the clutter's gains.
                elements -=
                        inverseSums.at(user, other).dot(sums.at(user, other)).re();
                for (int m = 0; m < grid.antennas(); m++) {
                    ComplexVector less = still.get(other).row(m).copy().scale(-1);
                    for (int t = 0; t < symbols.size(); t++) {
                        matched[user][m].row(t).addProduct(moments[user][other].row(t), less);
                    }
                }
            }
        }
        energy = Math.max(0, left);
        samples = Math.rint(elements) * grid.antennas();
        leastNoise = ROUNDING * Math.max(energy, 10 * received / Math.max(1, samples));
    }

    private void gather(int user, List<SymbolPosterior> symbols, List<ComplexVector> turns) {
        int width = grid.width();
        ComplexVector turn = turns.get(user);
        ComplexMatrix means = new ComplexMatrix(
                symbols.size(),
                width,
                t -> new ComplexVector(width)
                        .addScaled(turn.get(t), symbols.get(t).means().get(0).row(user)));
        Arrays.setAll(
                matched[user],
                m -> new ComplexMatrix(
                        symbols.size(),
                        width,
                        t -> new ComplexVector(width)
                                .addConjugateProduct(
                                        means.row(t),
                                        grid.symbols().get(t).received().row(m))));
        Arrays.setAll(
                moments[user],
                other -> new ComplexMatrix(
                        symbols.size(),
                        width,
                        t -> new ComplexVector(width)
                                .addScaled(
                                        turn.get(t)
                                                .conjugate()
                                                .times(turns.get(other).get(t)),
                                        symbols.get(t).moments().at(user, other))));
    }

    private static ComplexVector sumOfRows(ComplexMatrix matrix) {
        ComplexVector sum = new ComplexVector(matrix.columns());
        for (int row = 0; row < matrix.rows(); row++) {
            sum.addScaled(1, matrix.row(row));
        }
        return sum;
    }

    /** Returns W⁻¹ times sums over the symbols, which are one matrix for each user, with the grid's columns. */
    List<ComplexMatrix> solveStill(List<ComplexMatrix> sums) {
        return IntStream.range(0, sums.size())
                .mapToObj(user -> new ComplexMatrix(sums.get(0).rows(), grid.width(), row -> {
                    ComplexVector solved = new ComplexVector(grid.width());
                    for (int other = 0; other < sums.size(); other++) {
                        solved.addProduct(
                                inverseSums.at(user, other), sums.get(other).row(row));
                    }
                    return solved;
                }))
                .toList();
    }

    /** Returns z, symbols × columns. */
    ComplexMatrix matched(int user, int antenna) {
        return matched[user][antenna];
    }

    /** Returns w, symbols × columns. */
    ComplexMatrix moments(int first, int second) {
        return moments[first][second];
    }

    /** Returns the constant channel that fits best by itself, antennas × columns. */
    ComplexMatrix still(int user) {
        return still.get(user);
    }

    /** Returns the energy that a user sent. */
    double sent(int user) {
        return sent[user];
    }

    /** Returns the energy of y, less the clutter's. */
    double energy() {
        return energy;
    }

    /** Returns the number of samples, less the clutter's gains. */
    double samples() {
        return samples;
    }

    double leastNoise() {
        return leastNoise;
    }

    /** Returns the magnitude of two atoms' normalised inner product, clutter aside. */
    double coherence(Atom one, Atom other) {
        ComplexVector burst =
                new ComplexVector(one.burst.columns()).addConjugateProduct(one.burst.row(0), other.burst.row(0));
        ComplexVector band = new ComplexVector(grid.width()).addConjugateProduct(other.band.row(0), one.band.row(0));
        double product =
                band.dot(moments[one.user()][other.user()].combineRows(burst)).energy()
                        * one.array.row(0).dot(other.array.row(0)).energy();
        return Math.sqrt(product / (sent[one.user()] * sent[other.user()])) / grid.antennas();
    }

    /** Returns for each Doppler bin the energy on one antenna of a path of unit gain, less what the clutter takes. */
    double[] atomEnergies(SearchRegion region, int[] bins) {
        double[] energies = new double[bins.length];
        Arrays.fill(energies, sent[region.user()]);
        if (hasClutter) {
            List<ComplexMatrix> sums = Arrays.stream(moments[region.user()])
                    .map(w -> region.doppler()
                            .transform(w.in(MatrixForm.TRANSPOSE), bins)
                            .in(MatrixForm.ADJOINT))
                    .toList();
            List<ComplexMatrix> solved = solveStill(sums);
            for (int user = 0; user < sums.size(); user++) {
                for (int bin = 0; bin < bins.length; bin++) {
                    energies[bin] -= sums.get(user)
                            .row(bin)
                            .dot(solved.get(user).row(bin))
                            .re();
                }
            }
        }
        return energies;
    }
}

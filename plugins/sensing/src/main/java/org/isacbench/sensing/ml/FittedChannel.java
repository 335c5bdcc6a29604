package org.isacbench.sensing.ml;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.receivers.grid.ReceivedGrid;

/** The channels of a {@link PathFit} symbol by symbol, without the frequency offsets, and what they leave of the frame. */
final class FittedChannel {
    private final PathFit fit;
    private final Evidence evidence;
    private final ReceivedGrid grid;
    /** By user, what its paths add to the clutter that was fitted without them; empty without clutter. */
    private final List<ComplexMatrix> corrections = new ArrayList<>();
    /** By path, its gain at each antenna. */
    private final ComplexMatrix gains;

    private final List<int[]> owned;
    private final ComplexMatrix bands;
    private final ComplexMatrix model;
    private final ComplexMatrix left;

    FittedChannel(PathFit fit) {
        this.fit = fit;
        evidence = fit.evidence;
        grid = evidence.grid;
        gains = new ComplexMatrix(fit.size(), grid.antennas(), fit::antennaGains);
        bands = new ComplexMatrix(
                fit.size(), grid.width(), i -> fit.atom(i).band.row(0));
        owned = IntStream.range(0, grid.users())
                .mapToObj(user -> MatchedAtom.indicesOf(fit.atoms(), user))
                .toList();
        for (int user = 0; evidence.hasClutter && user < grid.users(); user++) {
            int k = user;
            ComplexMatrix parts = new ComplexMatrix(
                    fit.size(),
                    grid.width(),
                    i -> fit.paths.get(i).stillParts().get(k).row(0));
            corrections.add(ComplexMatrix.product(gains, MatrixForm.TRANSPOSE, parts, MatrixForm.PLAIN)
                    .scale(-1));
        }
        model = grid.zeros();
        left = grid.zeros();
    }

    /** Adds a factor times a user's paths in one of the grid's symbols, and times their correction to the clutter. */
    private ComplexMatrix addPaths(ComplexMatrix sum, int user, int t, double factor) {
        int[] own = owned.get(user);
        ComplexMatrix turned = new ComplexMatrix(
                own.length,
                grid.antennas(),
                i -> new ComplexVector(grid.antennas())
                        .addScaled(fit.atom(own[i]).burst.get(0, t).times(factor), gains.row(own[i])));
        sum.addProduct(turned, MatrixForm.TRANSPOSE, bands.selectRows(own), MatrixForm.PLAIN);
        return evidence.hasClutter ? sum.addScaled(factor, corrections.get(user)) : sum;
    }

    /** Returns a user's channel in one of the grid's symbols, with the clutter: antennas × columns. */
    ComplexMatrix response(int user, int t) {
        return addPaths(evidence.hasClutter ? evidence.still(user).copy() : grid.zeros(), user, t, 1);
    }

    /** Returns z_k - Σ w_kj·h_j in one of the grid's symbols, antennas × columns. The next call overwrites it. */
    ComplexMatrix residual(int user, int t) {
        if (fit.size() == 0) {
            return new ComplexMatrix(
                    grid.antennas(),
                    grid.width(),
                    m -> evidence.matched(user, m).row(t));
        }
        for (int m = 0; m < grid.antennas(); m++) {
            ComplexVector matched = evidence.matched(user, m).row(t);
            System.arraycopy(matched.re, 0, left.row(m).re, 0, grid.width());
            System.arraycopy(matched.im, 0, left.row(m).im, 0, grid.width());
        }
        for (int other = 0; other < grid.users(); other++) {
            addPaths(model.clear(), other, t, -1);
            for (int m = 0; m < grid.antennas(); m++) {
                left.row(m).addProduct(evidence.moments(user, other).row(t), model.row(m));
            }
        }
        return left;
    }
}

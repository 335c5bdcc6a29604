package org.isacbench.scoring.selfcheck;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.HermitianBatch;

/**
 * Parts the users in many small systems y = Σ a_k·s_k + noise at once. Each matrix has a column for each system.
 *
 * <p>With G = AᴴA, user k's filter is column k of A·G⁻¹, scaled to unit length: the direction of a_k that no other user
 * reaches. It passes white noise unchanged.
 */
final class ZeroForcing {
    /** The share of G's diagonal that is added to it, so that signatures may be dependent. */
    private static final double LOADING = 1e-9;

    /** Lets a signature be zero. */
    private static final double LEAST_LOADING = 1e-100;

    /** A user whose own direction holds under 1,000 times the loading lies in the others' span. */
    private static final double DEPENDENT = 1e-3;

    private final List<ComplexMatrix> signatures;
    private final HermitianBatch inverse;
    private final double[][] loading;

    ZeroForcing(List<ComplexMatrix> signatures) {
        this.signatures = signatures;
        int systems = signatures.get(0).columns();
        inverse = new HermitianBatch(
                signatures.size(), systems, (i, j) -> signatures.get(i).dotColumns(signatures.get(j)));
        loading = new double[signatures.size()][systems];
        for (int k = 0; k < loading.length; k++) {
            double[] energy = inverse.at(k, k).re;
            for (int i = 0; i < systems; i++) {
                loading[k][i] = LOADING * energy[i] + LEAST_LOADING;
                energy[i] += loading[k][i];
            }
        }
        inverse.invertQuickly();
    }

    /** Returns a user's filters. They are zero where it cannot be parted from the others. */
    ComplexMatrix filter(int user) {
        double[] diagonal = inverse.at(user, user).re;
        double[] factors = new double[diagonal.length];
        Arrays.setAll(factors, i -> loading[user][i] * diagonal[i] < DEPENDENT ? 1 / Math.sqrt(diagonal[i]) : 0);
        return combine(k -> inverse.at(k, user).copy().scale(factors));
    }

    /** Returns the energy in each system that lies outside the signatures' span. */
    double[] energyOutside(ComplexMatrix y) {
        ComplexMatrix symbols = inverse.times(new ComplexMatrix(
                signatures.size(), y.columns(), k -> signatures.get(k).dotColumns(y)));
        ComplexMatrix rest = combine(symbols::row).addScaled(-1, y);
        return rest.dotColumns(rest).re;
    }

    /** Returns the dimension of that span in one system, which is the trace of the projection onto it. */
    int rank(int system) {
        double rank = 0;
        for (int k = 0; k < loading.length; k++) {
            rank += 1 - loading[k][system] * inverse.at(k, k).re[system];
        }
        return (int) Math.round(rank);
    }

    private ComplexMatrix combine(IntFunction<ComplexVector> weights) {
        ComplexMatrix sum = new ComplexMatrix(signatures.get(0).rows(), loading[0].length);
        for (int k = 0; k < signatures.size(); k++) {
            ComplexVector weight = weights.apply(k);
            for (int row = 0; row < sum.rows(); row++) {
                sum.row(row).addProduct(signatures.get(k).row(row), weight);
            }
        }
        return sum;
    }
}

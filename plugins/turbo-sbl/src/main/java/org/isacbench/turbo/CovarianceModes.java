package org.isacbench.turbo;

import java.util.Arrays;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.HermitianEigen;
import org.isacbench.numerics.linear.MatrixForm;

/**
 * Coordinates along time or space in which a user's prior is white and the evidence is nearly diagonal.
 *
 * @param synthesis its columns are the modes; it times its adjoint is the prior's covariance
 * @param analysis the inverse of the synthesis
 * @param information the evidence's curvature along each mode
 */
record CovarianceModes(ComplexMatrix synthesis, ComplexMatrix analysis, double[] information) {
    /** No direction is ruled out altogether, so that the analysis exists. */
    private static final double LEAST_SHARE = 1e-12;

    /** Returns the covariance's eigenvectors, the strongest first. They do for a curvature that is nearly white. */
    static CovarianceModes principal(ComplexMatrix covariance, ComplexMatrix curvature) {
        HermitianEigen eigen = HermitianEigen.of(covariance);
        double[] powers = eigen.values();
        ComplexMatrix vectors = eigen.leading(powers.length);
        ComplexMatrix analysis = vectors.in(MatrixForm.CONJUGATE);
        for (int s = 0; s < powers.length; s++) {
            double deviation = Math.sqrt(Math.max(powers[s], LEAST_SHARE * powers[0]));
            vectors.row(s).scale(deviation);
            analysis.row(s).scale(1 / deviation);
        }
        ComplexMatrix synthesis = vectors.in(MatrixForm.TRANSPOSE);
        return new CovarianceModes(synthesis, analysis, synthesis.dotColumns(curvature.times(synthesis)).re);
    }

    /** Returns the modes that make any curvature exactly diagonal. */
    static CovarianceModes decoupled(ComplexMatrix covariance, ComplexMatrix curvature) {
        CovarianceModes principal = principal(covariance, curvature);
        HermitianEigen eigen = HermitianEigen.of(ComplexMatrix.product(
                principal.synthesis, MatrixForm.ADJOINT, curvature.times(principal.synthesis), MatrixForm.PLAIN));
        ComplexMatrix turn = eigen.leading(covariance.rows());
        return new CovarianceModes(
                ComplexMatrix.product(principal.synthesis, MatrixForm.PLAIN, turn, MatrixForm.TRANSPOSE),
                ComplexMatrix.product(turn, MatrixForm.CONJUGATE, principal.analysis, MatrixForm.PLAIN),
                Arrays.stream(eigen.values()).map(value -> Math.max(0, value)).toArray());
    }

    int size() {
        return information.length;
    }

    /** Returns the covariance, in the original coordinates, that is the given one in these. */
    ComplexMatrix restore(ComplexMatrix covariance) {
        return ComplexMatrix.product(synthesis.times(covariance), MatrixForm.PLAIN, synthesis, MatrixForm.ADJOINT);
    }

    /** Returns (time ⊗ space)·rows, where row j · antennas + m belongs to sequence j and antenna m. */
    static ComplexMatrix kronecker(ComplexMatrix time, ComplexMatrix space, ComplexMatrix rows) {
        int antennas = space.columns();
        ComplexMatrix result = new ComplexMatrix(time.rows() * space.rows(), rows.columns());
        for (int j = 0; j < time.columns(); j++) {
            int first = j * antennas;
            ComplexMatrix turned = space.times(new ComplexMatrix(antennas, rows.columns(), m -> rows.row(first + m)));
            for (int i = 0; i < time.rows(); i++) {
                for (int s = 0; s < space.rows(); s++) {
                    result.row(i * space.rows() + s).addScaled(time.get(i, j), turned.row(s));
                }
            }
        }
        return result;
    }
}

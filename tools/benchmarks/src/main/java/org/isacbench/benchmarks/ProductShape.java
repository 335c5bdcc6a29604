package org.isacbench.benchmarks;

import java.util.Locale;
import java.util.SplittableRandom;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;

/** The matrix products in which em-turbo-bisvbi and marginal-ml spend their time. */
public enum ProductShape {
    BEAMS(10, 64, 256, MatrixForm.CONJUGATE, MatrixForm.PLAIN),
    BEAMS_WITH_DERIVATIVES(30, 64, 256, MatrixForm.CONJUGATE, MatrixForm.PLAIN),
    CHANNEL_ON_DATA(64, 7, 256, MatrixForm.TRANSPOSE, MatrixForm.PLAIN),
    PROJECTION(10, 10, 256, MatrixForm.PLAIN, MatrixForm.PLAIN),
    DELAY_GRAM(7, 256, 7, MatrixForm.CONJUGATE, MatrixForm.TRANSPOSE),
    PILOT_GRAM(28, 32, 28, MatrixForm.CONJUGATE, MatrixForm.TRANSPOSE),
    COVARIANCE(64, 512, 64, MatrixForm.PLAIN, MatrixForm.ADJOINT),
    WHOLE_CHANNEL(1024, 7, 64, MatrixForm.TRANSPOSE, MatrixForm.PLAIN),
    DENSE_BEAMS(150, 64, 256, MatrixForm.CONJUGATE, MatrixForm.PLAIN),
    DENSE_BEAM_GRAM(150, 64, 150, MatrixForm.CONJUGATE, MatrixForm.TRANSPOSE),
    DENSE_DELAY_GRAM(50, 256, 50, MatrixForm.CONJUGATE, MatrixForm.TRANSPOSE);

    public final int rows;
    public final int inner;
    public final int columns;
    public final MatrixForm leftForm;
    public final MatrixForm rightForm;

    ProductShape(int rows, int inner, int columns, MatrixForm leftForm, MatrixForm rightForm) {
        this.rows = rows;
        this.inner = inner;
        this.columns = columns;
        this.leftForm = leftForm;
        this.rightForm = rightForm;
    }

    /** Returns a random left factor, as it is stored. */
    public ComplexMatrix left() {
        return random(rows, inner).in(leftForm);
    }

    public ComplexMatrix right() {
        return random(inner, columns).in(rightForm);
    }

    double flops() {
        return 8.0 * rows * inner * columns;
    }

    String label() {
        return (rows + " × " + inner + " × " + columns + ", " + leftForm + " · " + rightForm).toLowerCase(Locale.ROOT);
    }

    private static ComplexMatrix random(int rows, int columns) {
        SplittableRandom random = new SplittableRandom(rows);
        return new ComplexMatrix(
                rows,
                columns,
                row -> new ComplexVector(
                        random.doubles(columns, -1, 1).toArray(),
                        random.doubles(columns, -1, 1).toArray()));
    }
}

package org.isacbench.numerics.linear;

/** How a matrix enters a product. */
public enum MatrixForm {
    PLAIN(false, 1),
    CONJUGATE(false, -1),
    TRANSPOSE(true, 1),
    ADJOINT(true, -1);

    final boolean transposed;
    final double imaginarySign;

    MatrixForm(boolean transposed, double imaginarySign) {
        this.transposed = transposed;
        this.imaginarySign = imaginarySign;
    }

    public int rows(ComplexMatrix matrix) {
        return transposed ? matrix.columns() : matrix.rows();
    }

    public int columns(ComplexMatrix matrix) {
        return transposed ? matrix.rows() : matrix.columns();
    }
}

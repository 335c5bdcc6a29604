package org.isacbench.numerics.linear;

/** The hot loops. Results differ between implementations only by rounding. */
interface Kernels {
    Kernels BEST = choose();

    /** Adds factor·x to the first entries of target. */
    void addScaled(ComplexVector target, double factorRe, double factorIm, ComplexVector x, int length);

    /** Adds factor·x to the first entries of target. */
    void addScaled(double[] target, double factor, double[] x, int length);

    /** Adds x ⊙ y to target, with the imaginary part of x multiplied by a sign. */
    void addProduct(ComplexVector target, ComplexVector x, double imaginarySign, ComplexVector y);

    /** Replaces each value, which is not positive, by {@link Exponential its exponential}. */
    void exponentiate(double[] values);

    /** Returns xᴴ·y over the first entries. */
    Complex dot(ComplexVector x, ComplexVector y, int length);

    /** Adds factor·Σ x[n]·zⁿ to one entry of target. */
    void addPolynomial(
            ComplexVector target, int entry, double factorRe, double factorIm, ComplexVector x, double zRe, double zIm);

    /** Adds first·zⁿ to each entry n of target. */
    void addPowers(ComplexVector target, double firstRe, double firstIm, double zRe, double zIm);

    /** Returns xᵀ·y over the first entries. */
    double dot(double[] x, double[] y, int length);

    /** Stores left[i + a]ᵀ·right[j + b], over the entries from one index up to another, at 4a + b, for a and b below 4. */
    void dotTile(double[][] left, int i, double[][] right, int j, int from, int to, double[] tile);

    void addMatrixProduct(
            ComplexMatrix target, ComplexMatrix left, MatrixForm leftForm, ComplexMatrix right, MatrixForm rightForm);

    private static Kernels choose() {
        String reason;
        try {
            if (VectorKernels.isAccelerated()) {
                return new VectorKernels();
            }
            reason = "this processor has no vector instructions for doubles";
        } catch (LinkageError e) {
            reason = "the Vector API is not loaded; start Java with --add-modules jdk.incubator.vector";
        }
        System.getLogger(Kernels.class.getName())
                .log(System.Logger.Level.WARNING, "Using slower scalar kernels: " + reason);
        return new RowKernels();
    }
}

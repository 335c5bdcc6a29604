package org.isacbench.bisvbi;

/** The proposed method with the exact inverse in place of the subspace-constrained one. */
public final class EmTurboBivbiProvider extends SchemeProvider {
    public EmTurboBivbiProvider() {
        super(
                Scheme.EXACT_INVERSE,
                "em-turbo-bivbi",
                "EM-Turbo-BiSVBI with the exact matrix inverse, whose time grows with the cube of the grid");
    }
}

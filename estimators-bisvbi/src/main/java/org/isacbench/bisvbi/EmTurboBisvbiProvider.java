package org.isacbench.bisvbi;

/** The paper's proposed method. */
public final class EmTurboBisvbiProvider extends SchemeProvider {
    public EmTurboBisvbiProvider() {
        super(
                Scheme.PROPOSED,
                "em-turbo-bisvbi",
                "Joint channel, data and scatterer estimation by EM and bilinear subspace variational inference");
    }
}

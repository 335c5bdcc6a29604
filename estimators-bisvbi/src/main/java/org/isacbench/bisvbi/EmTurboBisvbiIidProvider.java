package org.isacbench.bisvbi;

/** The proposed method without Module B: users' supports are independent. */
public final class EmTurboBisvbiIidProvider extends SchemeProvider {
    public EmTurboBisvbiIidProvider() {
        super(
                Scheme.INDEPENDENT_PRIOR,
                "em-turbo-bisvbi-iid",
                "EM-Turbo-BiSVBI with an independent prior on each user's support");
    }
}

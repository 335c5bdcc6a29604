package org.isacbench.receivers.sparse;

/** Arithmetic on the logarithms of odds. */
public final class LogOdds {
    private LogOdds() {}

    public static double logistic(double logOdds) {
        return 1 / (1 + Math.exp(-logOdds));
    }

    public static double logit(double probability) {
        return Math.log(probability / (1 - probability));
    }

    /** Returns ln(eᵃ + eᵇ) without overflow. */
    public static double logSum(double a, double b) {
        return Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
    }
}

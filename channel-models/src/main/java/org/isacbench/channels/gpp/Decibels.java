package org.isacbench.channels.gpp;

/** Converts the standard's tables to linear powers. */
final class Decibels {
    private Decibels() {}

    static double toPower(double decibels) {
        return StrictMath.pow(10, decibels / 10);
    }
}

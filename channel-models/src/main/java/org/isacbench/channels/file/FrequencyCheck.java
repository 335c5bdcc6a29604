package org.isacbench.channels.file;

import java.math.BigDecimal;
import java.math.MathContext;

/** Compares a file's frequencies with the scenario's. */
final class FrequencyCheck {
    private FrequencyCheck() {}

    static boolean differ(double storedHz, double wantedHz) {
        return Math.abs(storedHz - wantedHz) > 1e-4 * wantedHz;
    }

    static String text(double hertz) {
        return new BigDecimal(hertz, MathContext.DECIMAL32).stripTrailingZeros().toPlainString();
    }
}

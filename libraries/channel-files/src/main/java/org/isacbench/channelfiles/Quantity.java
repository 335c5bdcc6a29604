package org.isacbench.channelfiles;

import java.util.Map;
import java.util.Set;

/** What a column or array measures, which decides the units that its name may carry. */
enum Quantity {
    NUMBER,
    TIME,
    ANGLE,
    LENGTH,
    FREQUENCY,
    AMPLITUDE,
    POWER;

    private static final double DEGREE = Math.PI / 180;
    private static final Map<Quantity, Map<String, Double>> FACTORS = Map.of(
            TIME, Map.of("s", 1.0, "sec", 1.0, "seconds", 1.0, "ms", 1e-3, "us", 1e-6, "ns", 1e-9, "ps", 1e-12),
            ANGLE, Map.of("deg", DEGREE, "degree", DEGREE, "degrees", DEGREE, "rad", 1.0, "radians", 1.0),
            LENGTH, Map.of("m", 1.0, "km", 1e3, "cm", 1e-2, "mm", 1e-3),
            FREQUENCY, Map.of("hz", 1.0, "khz", 1e3, "mhz", 1e6, "ghz", 1e9),
            AMPLITUDE, Map.of("db", 1.0, "linear", 1.0),
            POWER, Map.of("db", 1.0, "dbm", 1.0, "dbw", 1.0, "w", 1.0, "mw", 1.0, "linear", 1.0));

    Set<String> units() {
        return FACTORS.getOrDefault(this, Map.of()).keySet();
    }

    /** Returns the factor to seconds, radians, metres or hertz; 1 if there is no unit. */
    double factor(String unit) {
        return FACTORS.getOrDefault(this, Map.of()).getOrDefault(unit, 1.0);
    }
}

package org.isacbench.api;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Checks and compares the times at which a frame's symbols start. */
final class SymbolTimes {
    /** The share of a step within which times count as even. It allows for their rounding in a file. */
    private static final double TOLERANCE = 1e-6;

    private SymbolTimes() {}

    static List<Double> even(int symbols, double stepS) {
        return IntStream.range(0, symbols).mapToObj(t -> t * stepS).toList();
    }

    static List<Double> fromFirst(List<Double> timesS, int symbols) {
        if (timesS.size() != symbols) {
            throw new InvalidInputException("symbol_times_s has " + timesS.size() + " values but there are " + symbols
                    + " symbols; give one time for each symbol");
        }
        for (int t = 0; t < symbols; t++) {
            if (!Double.isFinite(timesS.get(t)) || (t > 0 && timesS.get(t) <= timesS.get(t - 1))) {
                throw new InvalidInputException("symbol_times_s[" + t + "] (from 0) is " + timesS.get(t)
                        + "; the times must be finite, and each later than the one before");
            }
        }
        return timesS.stream().map(time -> time - timesS.get(0)).toList();
    }

    static OptionalDouble evenStepS(List<Double> timesS) {
        int last = timesS.size() - 1;
        OptionalDouble stepS = last == 0 ? OptionalDouble.empty() : OptionalDouble.of(timesS.get(last) / last);
        return areEven(timesS, stepS) ? stepS : OptionalDouble.empty();
    }

    static boolean areEven(List<Double> timesS, OptionalDouble stepS) {
        double step = stepS.orElse(0);
        return IntStream.range(0, timesS.size()).allMatch(t -> Math.abs(timesS.get(t) - t * step) <= TOLERANCE * step);
    }
}

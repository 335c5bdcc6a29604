package org.isacbench.scoring.detection;

import java.util.List;

/** The longest step of which all the symbols' times are multiples. Shifts repeat with its inverse. */
record TimeGrid(double stepS, List<Double> timesS) {
    /** Times that share no longer step than this share of the frame count as multiples of it. */
    private static final double FINEST = 1e-6;

    /** Takes rising times from 0. The step is 0 if they are all 0. */
    static TimeGrid of(List<Double> timesS) {
        double leastS = FINEST * timesS.get(timesS.size() - 1);
        double stepS = 0;
        for (int t = 1; t < timesS.size(); t++) {
            double rest = timesS.get(t) - timesS.get(t - 1);
            while (rest > leastS) {
                double next = Math.abs(Math.IEEEremainder(stepS, rest));
                stepS = rest;
                rest = next;
            }
        }
        return new TimeGrid(stepS, timesS);
    }

    /** Returns a symbol's time in steps. */
    long index(int symbol) {
        return stepS == 0 ? 0 : Math.round(timesS.get(symbol) / stepS);
    }
}

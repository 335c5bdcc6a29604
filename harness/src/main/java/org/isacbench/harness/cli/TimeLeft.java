package org.isacbench.harness.cli;

import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;

/** Forecasts the end of some steps from their recent pace. It says nothing while that is still changing, as at the start. */
final class TimeLeft {
    /** Steps differ in length, so a pace needs several. */
    private static final int LEAST_STEPS = 20;

    private static final double STEADY_FACTOR = 1.3;
    private static final double LEAST_S = 3;

    /** By now the start's costs are paid, however uneven the steps are. */
    private static final double PATIENCE_S = 180;

    /** Marks lie at least this factor apart in time, so that a long run keeps few. */
    private static final double MARK_SPACING = 1.01;

    private final long total;
    private final NavigableMap<Double, Long> doneAt = new TreeMap<>(Map.of(0.0, 0L));
    private boolean known;

    TimeLeft(long total) {
        this.total = total;
    }

    /** Takes the time at which a step ended, and returns the seconds that are left, if they can be told. */
    OptionalDouble after(long done, double elapsedS) {
        if (elapsedS > MARK_SPACING * doneAt.lastKey()) {
            doneAt.put(elapsedS, done);
        }
        long middleThird = doneBy(2 * elapsedS / 3) - doneBy(elapsedS / 3);
        long lastThird = done - doneBy(2 * elapsedS / 3);
        long fewer = Math.min(middleThird, lastThird);
        known |= elapsedS >= LEAST_S
                && fewer >= LEAST_STEPS
                && Math.max(middleThird, lastThird) <= STEADY_FACTOR * fewer;
        known |= elapsedS >= PATIENCE_S && done > 1;
        long lastHalf = Math.max(1, done - doneBy(elapsedS / 2));
        return known ? OptionalDouble.of(elapsedS / 2 / lastHalf * (total - done)) : OptionalDouble.empty();
    }

    private long doneBy(double elapsedS) {
        Map.Entry<Double, Long> mark = doneAt.floorEntry(elapsedS);
        return mark == null ? 0 : mark.getValue();
    }
}

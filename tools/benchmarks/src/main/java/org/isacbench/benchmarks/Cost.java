package org.isacbench.benchmarks;

import java.util.function.IntFunction;
import java.util.function.Supplier;

/** The thread's mean CPU time and allocation in a {@link TrialStage}. */
record Cost(double nanos, double allocatedBytes) {
    /** Measures one pass over the first frames. */
    static Cost of(IntFunction<Supplier<Object>> stage, int frames) {
        double nanos = 0;
        double bytes = 0;
        for (int trial = 0; trial < frames; trial++) {
            Supplier<Object> step = stage.apply(trial);
            long startBytes = Meters.allocatedBytes();
            long startNanos = Meters.cpuNanos();
            Object unused = step.get();
            nanos += (double) (Meters.cpuNanos() - startNanos);
            bytes += (double) (Meters.allocatedBytes() - startBytes);
        }
        return new Cost(nanos / frames, bytes / frames);
    }

    /** Returns the quickest of the passes that begin within a time. */
    static Cost least(IntFunction<Supplier<Object>> stage, int frames, long forNanos) {
        long end = Meters.cpuNanos() + forNanos;
        Cost best = of(stage, frames);
        while (Meters.cpuNanos() < end) {
            best = best.quicker(of(stage, frames));
        }
        return best;
    }

    Cost quicker(Cost other) {
        return other.nanos < nanos ? other : this;
    }
}

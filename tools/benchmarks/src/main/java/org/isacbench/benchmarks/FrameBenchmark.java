package org.isacbench.benchmarks;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.isacbench.simulation.Scenario;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** One {@link TrialStage} on the standard scene. Frames differ in cost, so every invocation takes the same ones. */
@State(Scope.Thread)
public class FrameBenchmark {
    private static final int FRAMES = 8;

    @Param("em-turbo-bisvbi")
    public String stage = "";

    private List<Supplier<Object>> trials = List.of();

    /** JMH's own clock would count the time in which other processes run. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.EVENTS)
    public static class Totals {
        public long cpuNanos;
        public long frames;
    }

    @Setup
    public void drawFrames() {
        trials = IntStream.range(0, FRAMES)
                .mapToObj(TrialStage.of(stage, List.of(), Scenario.standard()))
                .toList();
    }

    @Benchmark
    @BenchmarkMode(Mode.AverageTime)
    @OutputTimeUnit(TimeUnit.MILLISECONDS)
    @OperationsPerInvocation(FRAMES)
    public void frame(Blackhole sink, Totals totals) {
        long start = Meters.cpuNanos();
        trials.forEach(trial -> sink.consume(trial.get()));
        totals.cpuNanos += Meters.cpuNanos() - start;
        totals.frames += FRAMES;
    }
}

package org.isacbench.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import org.isacbench.api.Estimate;
import org.isacbench.api.WaveformProvider;

/** Checks that an answer depends on the request alone. */
record RepeatChecks(PluginUnderTest subject, Probes probes) {
    private static final double ROUNDING = 1e-9;
    private static final double SCALE_TOLERANCE = 1e-4;

    /** Powers of two scale without rounding, so that no threshold in a scale-free estimator flips by chance. */
    private static final List<Integer> SCALE_EXPONENTS = List.of(-30, 20);

    private static final int THREADS = 3;
    private static final int ROUNDS = 3;

    void sameSeed() {
        Probe probe = probes.ordinary(0);
        requireSame(
                subject.answer(probe),
                subject.answer(probe),
                "differs between two runs with one seed; take random numbers from request.random() alone");
    }

    void noState() {
        Probe probe = probes.ordinary(0);
        PluginOutput fresh = subject.answer(probe);
        String fault = "depends on earlier calls; keep nothing in fields between them";
        try (PluginUnderTest.Instance used = subject.open()) {
            used.answer(probes.ordinary(1));
            requireSame(fresh, used.answer(probe), fault);
            requireSame(fresh, used.answer(probe), fault);
        }
    }

    void threads() {
        Lockstep lockstep = new Lockstep(THREADS);
        // Unlike the others' instances, one waveform serves all threads.
        Optional<PluginUnderTest.Instance> shared =
                subject.provider() instanceof WaveformProvider ? Optional.of(subject.open()) : Optional.empty();
        List<Runnable> workers = new ArrayList<>();
        for (int trial = 0; trial < THREADS; trial++) {
            Probe probe = probes.ordinary(trial);
            PluginOutput alone = subject.answer(probe);
            workers.add(() -> repeatInStep(probe, alone, lockstep, shared));
        }
        List<Future<?>> running = new ArrayList<>();
        try {
            workers.forEach(worker -> running.add(Check.start(worker)));
            for (Future<?> worker : running) {
                worker.get();
            }
        } catch (ExecutionException e) {
            throw e.getCause() instanceof EarlyVerdict finding
                    ? finding
                    : EarlyVerdict.fault("with several instances at once it threw " + e.getCause(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            running.forEach(worker -> worker.cancel(true));
        }
    }

    private void repeatInStep(
            Probe probe, PluginOutput alone, Lockstep lockstep, Optional<PluginUnderTest.Instance> shared) {
        Thread worker = Thread.currentThread();
        BooleanSupplier meetOthers = () -> {
            if (worker.equals(Thread.currentThread())) {
                lockstep.meet();
            }
            return worker.isInterrupted();
        };
        try (PluginUnderTest.Instance instance = shared.orElseGet(subject::open)) {
            for (int round = 0; round < ROUNDS; round++) {
                lockstep.meet();
                requireSame(
                        alone,
                        instance.answer(probe, request -> request.cancelledWhen(meetOthers)),
                        "changes when several " + (shared.isPresent() ? "threads call" : "instances run")
                                + " at once; share no buffer between them");
            }
        } finally {
            lockstep.leave();
        }
    }

    void scale() {
        Probe probe = probes.ordinary(0);
        PluginOutput plain = subject.answer(probe);
        for (int exponent : SCALE_EXPONENTS) {
            double factor = Math.scalb(1.0, exponent);
            plain.requireSame(
                    subject.answer(probe.scaled(factor)),
                    factor,
                    SCALE_TOLERANCE,
                    "is not as expected when y is multiplied by 2^" + exponent
                            + "; make thresholds and regularisers relative to the received power");
        }
    }

    void iterations() {
        Probe probe = probes.ordinary(0);
        List<Estimate> reported = new ArrayList<>();
        try (PluginUnderTest.Instance instance = subject.open()) {
            PluginOutput watched =
                    instance.answer(probe, request -> request.onIteration(offer -> reported.add(offer.get())));
            reported.forEach(
                    estimate -> OutputReader.of(estimate, probe.frame()).requireWellFormed());
            requireSame(
                    subject.answer(probe),
                    watched,
                    "changes when iterations are watched; the supplier given to reportIteration must change nothing");
        }
    }

    private static void requireSame(PluginOutput expected, PluginOutput actual, String fault) {
        expected.requireSame(actual, 1, ROUNDING, fault);
    }
}

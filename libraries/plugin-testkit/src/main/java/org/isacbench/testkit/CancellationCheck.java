package org.isacbench.testkit;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.isacbench.api.Feature;

/** Checks that an estimator stops when cancelled, both before it starts and after its first iteration. */
record CancellationCheck(PluginUnderTest subject, Probes probes) implements Runnable {
    private static final String REMEDY = "; call request.checkCancelled() in each iteration and let its exception"
            + " pass, or list Feature.CANCELLATION in unsupported()";

    @Override
    public void run() {
        subject.skipIfUnsupported(Feature.CANCELLATION);
        EarlyVerdict.require(
                stops(request -> request.cancelledWhen(() -> true)), "it answered a cancelled request" + REMEDY);

        AtomicInteger iterations = new AtomicInteger();
        AtomicBoolean told = new AtomicBoolean();
        boolean stopped = stops(request -> request.onIteration(offer -> iterations.incrementAndGet())
                .cancelledWhen(() -> {
                    told.set(iterations.get() > 0);
                    return told.get();
                }));
        EarlyVerdict.require(stopped || !told.get(), "it caught its cancellation and answered" + REMEDY);
        // The iteration that is under way may end.
        EarlyVerdict.require(iterations.get() <= 2, "it went on iterating after it was cancelled" + REMEDY);
    }

    private boolean stops(PluginUnderTest.Hooks hooks) {
        try (PluginUnderTest.Instance instance = subject.open()) {
            instance.answer(probes.ordinary(0), hooks);
            return false;
        } catch (CancellationException expected) {
            return true;
        }
    }
}
